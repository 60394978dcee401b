import { areAssetsRemote } from '../base/assets';
import { DownloadError } from '../base/download';
import { ExplainedError, UnreachableError } from '../base/errors';
import { t } from '../base/translate';

/** The FHE host refuses to decrypt a handle for this permit, or for the public. */
export class DecryptionRefusedError extends ExplainedError {
  override name = 'DecryptionRefusedError';

  /** Whether the permit itself is at fault, so that a new one from the same issuer could work. */
  readonly blamesPermit: boolean;

  constructor(reason: string, { blamesPermit, cause }: { blamesPermit: boolean; cause: unknown }) {
    super(t('The decryption service refused. {0}', reason), { cause });
    this.blamesPermit = blamesPermit;
  }
}

/** The network has not seen or computed a handle within the time allowed. */
export class NotComputedError extends UnreachableError {
  override name = 'NotComputedError';

  constructor(timeoutMs: number) {
    super(t('The FHE network has not seen or computed this value after {0} s.', timeoutMs / 1000));
  }
}

/**
 * The decryption service has gone on denying a read that the chain allows. It reads the chain through a node of its
 * own, which may lag for any time. So the error is retried, and a new permit would not help.
 */
export class ServiceBehindError extends UnreachableError {
  override name = 'ServiceBehindError';

  constructor(options?: ErrorOptions) {
    super(
      t("The decryption service still denies what the chain allows. If that lasts, tell the network's operator."),
      options,
    );
  }
}

/**
 * A service answered 404 on a route that it should have. A load balancer can do that briefly, so the error is retried.
 */
export class MissingRouteError extends UnreachableError {
  override name = 'MissingRouteError';

  constructor(route: string) {
    super(t('The FHE service answers 404 for {0}. Its URL is wrong, or it runs another version of the host.', route));
  }
}

/** The verifier turned a proof down. Keys that the network has since replaced are the usual cause. */
export class ProofRefusedError extends ExplainedError {
  override name = 'ProofRefusedError';

  constructor(options?: ErrorOptions) {
    super(t("The network's verifier refused the proof of encryption. Try again."), options);
  }
}

/** A proof was refused in a worker that cannot change its keys. It has cleared their cache, so a new one may succeed. */
export class DoubtfulKeysError extends ProofRefusedError {
  override name = 'DoubtfulKeysError';
}

/** The message for an encrypted input whose signature the FHE host's contracts refuse. */
export const INPUT_REFUSED = t(
  'The host refused the encrypted input (InvalidSigner): it was made for another account, contract or key. Try again, to encrypt it anew.',
);

/** The reasons for which an FHE host refuses to decrypt. */
export const REFUSALS = {
  expired: t('The permit has expired.'),
  revoked: t('The issuer has revoked the permit.'),
  invalid: t('The permit is not valid on this network.'),
  notAllowed: t("No contract has allowed the permit's issuer on this handle, or it is outside the permit's scope."),
  notPublic: t('No contract has made this handle public. Decrypt it with a permit.'),
};

export const ENGINE_NOT_DOWNLOADED = t(
  'The encryption engine could not be downloaded. Check your connection, and try again.',
);

/** The errors for each way in which encrypting can fail before the verifier has judged the proof. */
export const encryptionFailures = {
  engine(cause: unknown): Error {
    const isMissing = cause instanceof DownloadError;
    // The extension has the engine among its own files, so no connection is to blame there.
    if (isMissing && areAssetsRemote()) return new UnreachableError(ENGINE_NOT_DOWNLOADED, { cause });
    if (!isMissing && cause instanceof ExplainedError) return cause;
    const message = t('The encryption engine (tfhe_bg.wasm) failed to load. Try again, or reload FHEordle.');
    return new ExplainedError(message, { cause });
  },
  keys: (cause: unknown): Error =>
    new UnreachableError(t("The network's key service is not answering. Check your connection, and try again."), {
      cause,
    }),
  unfitKeys: (cause: unknown): Error =>
    new ExplainedError(t("This network's keys do not fit this version of TFHE. Update FHEordle."), { cause }),
  proving: (cause: unknown): Error =>
    new ExplainedError(t('Encrypting failed, perhaps for lack of memory. Try again.'), { cause }),
  verifier: (cause: unknown): Error =>
    new UnreachableError(t("The network's verifier is not answering. Try again in a moment."), { cause }),
  busyVerifier: (): Error => new UnreachableError(t("The network's verifier is busy. Try again in a few minutes.")),
};

/** The error for a decryption that the FHE host refused for this reason. */
export function decryptionRefusal(reason: keyof typeof REFUSALS, cause?: unknown): DecryptionRefusedError {
  const blamesPermit = reason !== 'notAllowed' && reason !== 'notPublic';
  return new DecryptionRefusedError(REFUSALS[reason], { blamesPermit, cause });
}

/** The error for a decryption service that does not answer. */
export const decryptionOutage = (cause?: unknown): Error =>
  new UnreachableError(t('The decryption service is not answering.'), { cause });
