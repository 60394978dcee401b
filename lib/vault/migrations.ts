import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';

export type Sections = Record<string, unknown>;

/** Rewrites one version's sections as the next one's. A section that was unreadable is absent. */
export type Migration = (sections: Sections) => Sections;

/** Entry `n` takes version `n + 1` to version `n + 2`. Only ever append, and add a test for each. */
export const MIGRATIONS: readonly Migration[] = [];

/** The data was written by a later FHEordle. */
export class TooNewError extends ExplainedError {
  override name = 'TooNewError';

  constructor(what: string) {
    super(t('$1 was saved by a newer FHEordle. Update the extension to open it. Nothing was changed.', what));
  }
}

/** The version that this code writes. */
export function currentVersion(migrations = MIGRATIONS): number {
  return migrations.length + 1;
}

/** Brings sections of an earlier version up to date. */
export function migrate(sections: Sections, version: number, migrations = MIGRATIONS): Sections {
  return migrations.slice(version - 1).reduce((migrated, migration) => migration(migrated), sections);
}
