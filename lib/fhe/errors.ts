import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';

/** The host does not open this handle to this permit, or to the public. */
export class DecryptionRefusedError extends ExplainedError {
  override name = 'DecryptionRefusedError';

  /** Whether the permit itself is at fault, so that a new one from the same issuer could work. */
  readonly blamesPermit: boolean;

  constructor(reason: string, { blamesPermit, cause }: { blamesPermit: boolean; cause: unknown }) {
    super(t('The decryption service refused. $1', reason), { cause });
    this.blamesPermit = blamesPermit;
  }
}

/** The network has not seen or computed a handle within the time allowed. */
export class NotComputedError extends ExplainedError {
  override name = 'NotComputedError';

  constructor(patienceMs: number) {
    super(t('The FHE network has not seen or computed this value after $1 s.', patienceMs / 1000));
  }
}
