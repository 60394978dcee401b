import { ExplainedError, UnreachableError } from '../base/errors';
import { t } from '../base/translate';

export class VaultLockedError extends ExplainedError {
  override name = 'VaultLockedError';

  constructor() {
    super(t('FHEordle is locked. Enter your password to go on.'));
  }
}

export class WrongPasswordError extends ExplainedError {
  override name = 'WrongPasswordError';

  constructor() {
    super(t('That is not the password. Nothing was changed.'));
  }
}

export class SaveFailedError extends UnreachableError {
  override name = 'SaveFailedError';

  constructor(cause: unknown) {
    super(
      t(
        'The browser could not save, perhaps because the disk is full. Nothing was changed. Free some space and try again.',
      ),
      { cause },
    );
  }
}

/** The data was written by a later FHEordle. */
export class TooNewError extends ExplainedError {
  override name = 'TooNewError';

  constructor(what: string) {
    super(t('{0} was saved by a newer FHEordle. Update FHEordle to open it. Nothing was changed.', what));
  }
}
