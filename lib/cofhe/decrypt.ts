import { DecryptForTxBuilder, DecryptForViewBuilder, FheTypes, isCofheError } from '@cofhe/sdk';
import type { Hex } from 'viem';
import type { Network } from '../chain/clients';
import { ExplainedError } from '../errors/explained';
import { UnreachableError } from '../errors/unreachable';
import { t } from '../i18n/translate';
import type { Permit } from '../permits/permit';
import { builderBase } from './config';
import type { Handle } from './handle';
import { toSdk } from './permits';

/** How long to wait for the network to see and compute a handle, unless the caller says. */
export const PATIENCE_MS = 60_000;

const RETRY_MS = 500;

/** A value, and the network's signature that lets a contract trust it. */
export interface SignedValue {
  value: bigint;
  signature: Hex;
}

/** The ACL does not open this handle to this permit, or to the public. */
export class DecryptionRefusedError extends ExplainedError {
  override name = 'DecryptionRefusedError';

  /** Whether the permit itself is at fault, so that a new one from the same issuer could work. */
  get blamesPermit(): boolean {
    return this.cause instanceof Error && this.cause.message.includes('PermissionInvalid');
  }
}

/** The network has not seen or computed a handle within the time allowed. */
export class NotComputedError extends ExplainedError {
  override name = 'NotComputedError';
}

/** The SDK waits out a 204 for five minutes, and gives up at once on the 404 of a new handle. */
async function patiently<T>(patienceMs: number, request: (onPoll: () => void) => Promise<T>): Promise<T> {
  const deadline = Date.now() + patienceMs;
  function checkDeadline(): void {
    if (Date.now() < deadline) return;
    throw new NotComputedError(t('The FHE network has not seen or computed this value after $1 s.', patienceMs / 1000));
  }
  for (;;) {
    try {
      return await request(checkDeadline);
    } catch (cause) {
      if (!isCofheError(cause)) throw cause;
      const status = cause.context?.status;
      if (status === 400 || status === 401 || status === 403) {
        const reason = cause.message.replace(/^.*? failed: (\w+: )?/, '');
        throw new DecryptionRefusedError(t('The decryption service refused. $1', reason), { cause });
      }
      if (status !== 404 && !cause.message.includes('request not found')) {
        throw new UnreachableError(t('The decryption service is not answering.'), { cause });
      }
    }
    checkDeadline();
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

/** Reads a value that is sealed to the permit's key on its way here. */
export function unseal(network: Network, permit: Permit, handle: Handle, patienceMs = PATIENCE_MS): Promise<bigint> {
  // The type only tells the SDK how to present the number, so any integer type gives it as it is.
  const params = {
    ...builderBase(network.deployment),
    publicClient: network.reader,
    ctHash: handle,
    utype: FheTypes.Uint128,
    permit: toSdk(permit),
  } as const;
  return patiently(patienceMs, (onPoll) => new DecryptForViewBuilder(params).onPoll(onPoll).execute());
}

/** Decrypts a value for use in a transaction. Without a permit, the handle must be public. */
export async function decryptSigned(
  network: Network,
  handle: Handle,
  permit?: Permit,
  patienceMs = PATIENCE_MS,
): Promise<SignedValue> {
  const { decryptedValue, signature } = await patiently(patienceMs, (onPoll) => {
    const builder = new DecryptForTxBuilder({
      ...builderBase(network.deployment),
      publicClient: network.reader,
      ctHash: handle,
    }).onPoll(onPoll);
    return (permit ? builder.withPermit(toSdk(permit)) : builder.withoutPermit()).execute();
  });
  return { value: decryptedValue, signature };
}
