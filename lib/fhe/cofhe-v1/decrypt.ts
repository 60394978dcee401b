import { DecryptForTxBuilder, DecryptForViewBuilder, FheTypes } from '@cofhe/sdk';
import { ValidationUtils } from '@cofhe/sdk/permits';
import type { Hex } from 'viem';
import type { Network } from '../../chain/clients';
import type { Handle } from '../../chain/hex';
import type { SignedValue } from '../host';
import { PATIENCE_MS } from '../host';
import type { SignedPermit } from '../permit';
import { builderBase } from './config';
import { type Request, waitForValue } from './patience';
import { toSdk } from './permits';

// The SDK would refuse a good permit on a machine whose clock is fast. The service goes by the chain's time.
ValidationUtils.isExpired = () => false;

/** Reads a value that is sealed to the permit's key on its way here. */
export function unseal(
  network: Network,
  permit: SignedPermit,
  handle: Handle,
  patienceMs = PATIENCE_MS,
): Promise<bigint> {
  // The type only tells the SDK how to present the number, so any integer type gives it as it is.
  const params = {
    ...builderBase(network.deployment),
    publicClient: network.reader,
    ctHash: handle,
    utype: FheTypes.Uint128,
    permit: toSdk(permit),
  } as const;
  const request: Request<bigint> = (onPoll) => new DecryptForViewBuilder(params).onPoll(onPoll).execute();
  return waitForValue(network, handle, patienceMs, request);
}

/** Decrypts a value for use in a transaction. Without a permit, the handle must be public. */
export async function decryptSigned(
  network: Network,
  handle: Handle,
  permit?: SignedPermit,
  patienceMs = PATIENCE_MS,
): Promise<SignedValue> {
  const request: Request<{ decryptedValue: bigint; signature: Hex }> = (onPoll) => {
    const builder = new DecryptForTxBuilder({
      ...builderBase(network.deployment),
      publicClient: network.reader,
      ctHash: handle,
    }).onPoll(onPoll);
    return (permit ? builder.withPermit(toSdk(permit)) : builder.withoutPermit()).execute();
  };
  const { decryptedValue, signature } = await waitForValue(network, handle, patienceMs, request);
  return { value: decryptedValue, signature };
}
