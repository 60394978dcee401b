// A vendor's decryption service reads the ACL through a node of its own, which can be behind the player's. It then
// denies what was just granted. `DEVNET_SERVICE_LAG` gives the devnet's services such a node.

import type { PublicClient } from 'viem';
import { ExplainedError } from '../../lib/base/errors';
import { isMissingContract } from '../../lib/chain/node/failures';

const MAX_LAG_SECONDS = 600;

/** The block at which a service reads a contract, to spread into a call. */
type ServiceBlock = { blockTag: 'pending' } | { blockNumber: bigint };

/** Reads `DEVNET_SERVICE_LAG`, and throws if it is not a lag in seconds. */
export function configuredLagSeconds(): number {
  const text = process.env.DEVNET_SERVICE_LAG?.trim() || '0';
  if (/^\d+$/.test(text) && Number(text) <= MAX_LAG_SECONDS) return Number(text);
  throw new ExplainedError(`DEVNET_SERVICE_LAG takes whole seconds from 0 to ${MAX_LAG_SECONDS}, such as 12.`);
}

/** Finds the newest block that is at least `seconds` old by the chain's clock, or else the first block. */
async function findBlockAged(reader: PublicClient, seconds: number): Promise<bigint> {
  const [latest, pending] = await Promise.all([reader.getBlock(), reader.getBlock({ blockTag: 'pending' })]);
  const cutoff = pending.timestamp - BigInt(seconds);
  let oldEnough = 0n;
  let tooNew = latest.number + 1n;
  while (tooNew - oldEnough > 1n) {
    const blockNumber = (oldEnough + tooNew) / 2n;
    if ((await reader.getBlock({ blockNumber })).timestamp <= cutoff) oldEnough = blockNumber;
    else tooNew = blockNumber;
  }
  return oldEnough;
}

/**
 * Asks the ACL a question at the block that the services' node has reached. With no lag that is the pending block,
 * because the latest block of an idle chain can be hours old.
 */
export async function askWithLag(
  reader: PublicClient,
  isAllowed: (block: ServiceBlock) => Promise<unknown>,
): Promise<unknown> {
  const seconds = configuredLagSeconds();
  if (seconds === 0) return isAllowed({ blockTag: 'pending' });
  // On a new chain, the lagging node may not even have the ACL yet.
  return isAllowed({ blockNumber: await findBlockAged(reader, seconds) }).catch((error: unknown) =>
    isMissingContract(error) ? false : Promise.reject(error),
  );
}
