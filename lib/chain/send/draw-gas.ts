import type { Address } from 'viem';
import { factoryOf } from '../contracts/factory';
import type { Network } from '../node/clients';
import type { Call } from './intent';

/** The cap on one transaction's gas, as on Ethereum. */
export const MAX_TRANSACTION_GAS = 2n ** 24n;

export const capGas = (gas: bigint, cap: bigint = MAX_TRANSACTION_GAS): bigint => (gas < cap ? gas : cap);

/** A node's estimate holds for the state that it saw. */
const withMargin = (gas: bigint): bigint => (gas * 21n) / 20n;

/** What the chain says that a draw with nothing prepared takes. The caller needs no ETH. */
export function simulateDraw(network: Network, account: Address): Promise<bigint> {
  return network.reader.estimateContractGas({ ...factoryOf(network), functionName: 'stockWord', account });
}

/** A call that may draw a word, with its gas. Someone may take the last word in stock first, so that is allowed for. */
export async function withDrawGas(network: Network, account: Address, call: Call): Promise<Call> {
  const [callGas, stocked] = await Promise.all([
    network.reader.estimateContractGas({ ...call, account }),
    network.reader.readContract({ ...factoryOf(network), functionName: 'wordsInStock' }),
  ]);
  const gas = withMargin(callGas + (stocked > 0n ? withMargin(await simulateDraw(network, account)) : 0n));
  return { ...call, gas: capGas(gas) };
}
