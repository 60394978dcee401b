import type { PublicClient, Transaction } from 'viem';

/** What a transaction offers for each unit of gas, in wei. */
export interface Fees {
  maxFeePerGas: bigint;
  maxPriorityFeePerGas: bigint;
  /** The node quotes only a gas price. All of that price may go to the block's builder, so all of it is the tip. */
  isLegacy?: boolean;
}

/** The fees that the node suggests. A node can lie, so the signer's limits still apply. */
export async function readFees(reader: PublicClient): Promise<Fees> {
  const [block, suggested] = await Promise.allSettled([reader.getBlock(), reader.estimateFeesPerGas()]);
  if (suggested.status === 'fulfilled') return suggested.value;
  if (block.status === 'rejected' || block.value.baseFeePerGas !== null) throw suggested.reason;
  const gasPrice = await reader.getGasPrice();
  return { maxFeePerGas: gasPrice, maxPriorityFeePerGas: gasPrice, isLegacy: true };
}

/** A node takes a replacement only if both of its fees are a tenth higher. This raises one by a quarter. */
export const raiseForReplacement = (fee: bigint): bigint => (fee * 5n) / 4n + 1n;

/** The fees that replace a waiting transaction, if the base fee has risen past its own. */
export function feesToReplace(waiting: Transaction, baseFee: bigint): Fees | undefined {
  const { gasPrice = 0n, maxFeePerGas = gasPrice, maxPriorityFeePerGas = gasPrice } = waiting;
  if (maxFeePerGas >= baseFee) return undefined;
  const tip = raiseForReplacement(maxPriorityFeePerGas);
  return { maxFeePerGas: 2n * baseFee + tip, maxPriorityFeePerGas: tip };
}
