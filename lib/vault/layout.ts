import type { z } from 'zod';

export type Sections = Record<string, unknown>;

/** Rewrites one version's sections as the next one's. A section that was unreadable is absent. */
export type Migration = (sections: Sections) => Sections;

/** All that the vault knows of what it keeps. Each key of the state is a section, which is sealed and written on its own. */
export interface Layout<State> {
  sections: { [Section in keyof State]: z.ZodType<State[Section]> };
  /** The state of a new profile. */
  empty(): State;
  /** Entry `n` takes version `n + 1` to version `n + 2`. Only ever append, and add a test for each. */
  migrations: readonly Migration[];
  /** Adds a notice for the player to the state. */
  notify(state: State, notice: string): void;
}

/** Saved state, for code that knows only its own sections of it. */
export interface Store<State> {
  readonly state: State;
  /** Applies a change, which is visible only once it is saved. */
  update(change: (state: State) => void): Promise<void>;
}

export const sectionsOf = <State>({ sections }: Layout<State>) => Object.keys(sections) as (keyof State & string)[];

/** The version that this layout writes. */
export const currentVersion = ({ migrations }: Pick<Layout<unknown>, 'migrations'>): number => migrations.length + 1;

/**
 * Migrates sections of any earlier version, and parses them. A section that fails starts empty, and is listed as
 * `damaged`.
 */
export function readSections<State>(
  layout: Layout<State>,
  stored: Sections,
  version: number,
): { state: State; damaged: string[] } {
  const sections = layout.migrations.slice(version - 1).reduce((migrated, migration) => migration(migrated), stored);
  const state = layout.empty();
  const damaged: string[] = [];
  for (const section of sectionsOf(layout)) {
    const parsed = layout.sections[section].safeParse(sections[section]);
    if (parsed.success) state[section] = parsed.data;
    else damaged.push(section);
  }
  return { state, damaged };
}
