// ERC-4337 has no method for a bundler's price, and bundlers differ in how they report an operation that is waiting.
// This file holds what is particular to Pimlico's Alto and to Alchemy's Rundler.

import type { Hash } from 'viem';
import { z } from 'zod';
import { isRpcOutage } from '../../node/failures';
import type { RpcCall } from '../../node/node-pool';
import type { Fees } from '../fees';
import type { SponsorClient } from './sponsor-client';
import { sponsorFailure } from './sponsor-error';

/** Which program a bundler is, as its answers show, and the fees that it asks for. */
export type BundlerQuote = { program: 'Alto' | 'Rundler'; fees: Fees } | { program: 'unknown'; fees?: undefined };

const weiSchema = z
  .string()
  .regex(/^0x[0-9a-f]{1,28}$/i)
  .transform(BigInt);

const feesSchema = z.object({ maxFeePerGas: weiSchema, maxPriorityFeePerGas: weiSchema });

const PRICE_METHODS = [
  { program: 'Alto', method: 'pimlico_getUserOperationGasPrice', field: 'standard' },
  { program: 'Rundler', method: 'rundler_getUserOperationGasPrice', field: 'suggested' },
] as const;

/** Alto's statuses of an operation that it will not try to get mined. */
const ABANDONED = ['not_found', 'rejected', 'failed'];

const ask = ({ bundler }: SponsorClient, call: RpcCall): Promise<unknown> =>
  (bundler.request as (call: RpcCall) => Promise<unknown>)(call);

/**
 * Asks a bundler for its fees, unless it has given them within the last minute.
 *
 * @throws {SponsorError} If the bundler does not answer.
 */
export function readQuote(client: SponsorClient): Promise<BundlerQuote> {
  return client.answers.get<BundlerQuote>('quote', async () => {
    for (const { program, method, field } of PRICE_METHODS) {
      const answer = await ask(client, { method, params: [] }).catch((error: unknown) =>
        isRpcOutage(error) ? Promise.reject(sponsorFailure(error)) : undefined,
      );
      const fees = feesSchema.safeParse(Object(answer)[field]).data;
      if (fees) return { program, fees };
    }
    return { program: 'unknown' };
  });
}

/** Whether a bundler has an operation waiting or has got it mined. Undefined if the bundler does not say. */
export async function isKnownToBundler(client: SponsorClient, hash: Hash): Promise<boolean | undefined> {
  try {
    const { program } = await readQuote(client);
    if (program !== 'Alto') return Boolean(await ask(client, { method: 'eth_getUserOperationByHash', params: [hash] }));
    // Alto answers the standard method with null until the operation is mined.
    const answer = await ask(client, { method: 'pimlico_getUserOperationStatus', params: [hash] });
    return !ABANDONED.includes(z.object({ status: z.string() }).parse(answer).status);
  } catch {
    return undefined;
  }
}
