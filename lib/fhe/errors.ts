import { ExplainedError, UnreachableError } from '../base/errors';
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
export class NotComputedError extends UnreachableError {
  override name = 'NotComputedError';

  constructor(timeoutMs: number) {
    super(t('The FHE network has not seen or computed this value after $1 s.', timeoutMs / 1000));
  }
}

/** A service answered 404 on a route that its host has. A balancer can do that for a moment, so it is tried again. */
export class MissingRouteError extends UnreachableError {
  override name = 'MissingRouteError';

  constructor(route: string) {
    super(t('The FHE service answers 404 for $1. Its URL is wrong, or it runs another version of the host.', route));
  }
}

/** The verifier turned a proof down. Keys that the network has since replaced are the usual cause. */
export class ProofRefusedError extends ExplainedError {
  override name = 'ProofRefusedError';

  constructor(options?: ErrorOptions) {
    super(t("The network's verifier refused the proof of encryption. Try again."), options);
  }
}

export const INPUT_REFUSED = t(
  'The host refused the encrypted input (InvalidSigner): it was made for another account, contract or key. Try again, to encrypt it anew.',
);

/** Why a host refuses a permit, or a reading. */
export const REFUSALS = {
  expired: t('The permit has expired.'),
  revoked: t('The issuer has revoked the permit.'),
  invalid: t('The permit is not valid on this network.'),
  notAllowed: t("No contract has allowed the permit's issuer on this handle, or it is outside the permit's scope."),
  notPublic: t('No contract has made this handle public. Decrypt it with a permit.'),
};

/** The ways in which encrypting fails before a verifier has its say. */
export const encryptionFailures = {
  engine: (cause: unknown): Error =>
    new ExplainedError(
      t('The encryption engine (tfhe_bg.wasm) failed to load. Try again, or reinstall the extension.'),
      { cause },
    ),
  keys: (cause: unknown): Error => new UnreachableError(t("The network's key service is not answering."), { cause }),
  unfitKeys: (cause: unknown): Error =>
    new ExplainedError(t("This network's keys do not fit this version of TFHE. Update the extension."), { cause }),
  proving: (cause: unknown): Error =>
    new ExplainedError(t('Encrypting failed, perhaps for lack of memory. Try again.'), { cause }),
  verifier: (cause: unknown): Error => new UnreachableError(t("The network's verifier is not answering."), { cause }),
};

export function refusal(reason: keyof typeof REFUSALS, cause?: unknown): DecryptionRefusedError {
  return new DecryptionRefusedError(REFUSALS[reason], { blamesPermit: !reason.startsWith('not'), cause });
}

export const decryptionOutage = (cause?: unknown): Error =>
  new UnreachableError(t('The decryption service is not answering.'), { cause });
