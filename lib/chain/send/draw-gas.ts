import type { Address } from 'viem';
import { factoryOf } from '../contracts/factory';
import type { Network } from '../node/clients';
import type { Call } from './intent';

/** The cap on one transaction's gas, as on Ethereum. */
export const MAX_TRANSACTION_GAS = 2n ** 24n;

/** Lowers an amount of gas to a cap. */
export const capGas = (gas: bigint, cap: bigint = MAX_TRANSACTION_GAS): bigint => (gas < cap ? gas : cap);

/** Adds 5%, because a node's estimate holds only for the state that the node saw. */
const withMargin = (gas: bigint): bigint => (gas * 21n) / 20n;

/** Estimates the gas for drawing a word when none is in stock. The account needs no ETH. */
export function simulateDraw(network: Network, account: Address): Promise<bigint> {
  return network.reader.estimateContractGas({ ...factoryOf(network), functionName: 'stockWord', account });
}

/**
 * Sets the gas for a call that may draw a word. Someone else may take the last word in stock first, so the gas always
 * covers a draw.
 */
export async function withDrawGas(network: Network, account: Address, call: Call): Promise<Call> {
  const [callGas, stocked] = await Promise.all([
    network.reader.estimateContractGas({ ...call, account }),
    network.reader.readContract({ ...factoryOf(network), functionName: 'wordsInStock' }),
  ]);
  // With an empty stock, the call's own estimate includes the draw already.
  const drawGas = stocked > 0n ? withMargin(await simulateDraw(network, account)) : 0n;
  const gas = withMargin(callGas + drawGas);
  return { ...call, gas: capGas(gas) };
}
