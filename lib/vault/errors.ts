import { ExplainedError } from '../errors/explained';

export class VaultLockedError extends ExplainedError {
  override name = 'VaultLockedError';

  constructor() {
    super('FHEordle is locked. Enter your password to go on.');
  }
}

export class WrongPasswordError extends ExplainedError {
  override name = 'WrongPasswordError';

  constructor() {
    super('That is not the password. Nothing was changed.');
  }
}

export class SaveFailedError extends ExplainedError {
  override name = 'SaveFailedError';

  constructor(cause: unknown) {
    super(
      'The browser could not save, perhaps because the disk is full. Nothing was changed. Free some space and try again.',
      { cause },
    );
  }
}
