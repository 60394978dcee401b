export type Sections = Record<string, unknown>;

/** Rewrites one version's sections as the next one's. A section that was unreadable is undefined. */
export type Migration = (sections: Sections) => Sections;

/** A state that was read, and the names of the sections that could not be. Those start empty. */
export interface ReadState<State> {
  state: State;
  damaged: string[];
}

/** All that the vault knows of what it keeps. */
export interface Layout<State> {
  /** Cuts a state into sections, each of which is sealed on its own, and is written only when it has changed. */
  toSections(state: State): Sections;
  /** Parses sections of the current version. */
  fromSections(sections: Sections): ReadState<State>;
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

/** The version that this layout writes. */
export const currentVersion = ({ migrations }: Pick<Layout<unknown>, 'migrations'>): number => migrations.length + 1;

/** Migrates sections of any earlier version, and parses them. */
export function readSections<State>(layout: Layout<State>, stored: Sections, version: number): ReadState<State> {
  const migrations = layout.migrations.slice(version - 1);
  return layout.fromSections(migrations.reduce((migrated, migration) => migration(migrated), stored));
}
