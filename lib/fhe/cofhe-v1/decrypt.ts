import { DecryptForTxBuilder, DecryptForViewBuilder, FheTypes } from '@cofhe/sdk';
import type { Hex } from 'viem';
import type { Network } from '../../chain/clients';
import type { Permit } from '../../permits/permit';
import type { Handle } from '../handle';
import { builderBase } from './config';
import { type Request, waitForValue } from './patience';
import { toSdk } from './permits';

/** How long to wait for the network to see and compute a handle, unless the caller says. */
export const PATIENCE_MS = 60_000;

/** A value, and the network's signature that lets a contract trust it. */
export interface SignedValue {
  value: bigint;
  signature: Hex;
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
  const request: Request<bigint> = (onPoll) => new DecryptForViewBuilder(params).onPoll(onPoll).execute();
  return waitForValue(network, handle, patienceMs, request);
}

/** Decrypts a value for use in a transaction. Without a permit, the handle must be public. */
export async function decryptSigned(
  network: Network,
  handle: Handle,
  permit?: Permit,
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
