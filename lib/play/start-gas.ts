import type { Address } from 'viem';
import { readPool } from '../chain/contracts/supply';
import type { Network } from '../chain/node/clients';
import { withMargin } from '../chain/send/gas-rules';
import type { Call } from '../chain/send/intent';
import { readGasFigures } from '../fhe/hosts';

/** The fastest circuits take more gas for a start than the figures say, but not this many times as much. */
const RESERVE_FACTOR = 2;

/**
 * Sets the gas for a call that creates a game. A start is dearest when it borrows a deck. So if the node saw no deck
 * free, the limit also has room for one that comes back before the call is mined.
 */
export async function withStartGas(network: Network, account: Address, call: Call): Promise<Call> {
  const { reader } = network;
  const [block, { preparedStart }] = await Promise.all([reader.getBlock(), readGasFigures(network)]);
  const [gas, { free }] = await Promise.all([
    reader.estimateContractGas({ ...call, account, blockNumber: block.number }),
    readPool(network, block.number),
  ]);
  return { ...call, gas: withMargin(gas, block, free > 0 ? 0n : BigInt(RESERVE_FACTOR * preparedStart)) };
}
