import { type Hex, type PublicClient, parseAbi, type Transaction, type TransactionReceipt } from 'viem';
import { isMissingContract } from '../node/failures';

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

/** On Base and other OP Stack chains, this contract prices a transaction's data, which is charged on top of its gas. */
const GAS_PRICE_ORACLE = {
  address: '0x420000000000000000000000000000000000000F',
  abi: parseAbi(['function getL1FeeUpperBound(uint256 unsignedBytes) view returns (uint256)']),
} as const;

/** The size of an unsigned transaction that has no data. */
const EMPTY_TRANSACTION_BYTES = 70;

/** The most that a rollup should charge for a transaction with this much data, beside its gas. Other chains charge 0. */
export async function readDataFee(reader: PublicClient, dataBytes = 0): Promise<bigint> {
  const args = [BigInt(EMPTY_TRANSACTION_BYTES + dataBytes)] as const;
  const fee = await reader
    .readContract({ ...GAS_PRICE_ORACLE, functionName: 'getL1FeeUpperBound', args })
    .catch((error: unknown) => (isMissingContract(error) ? 0n : Promise.reject(error)));
  // The data fee follows the L1 chain's prices, and can rise before the transaction is mined.
  return 2n * fee;
}

/** What a mined transaction cost its sender, in wei. An OP Stack chain gives its fee for data as `l1Fee`. */
export function feePaid(receipt: TransactionReceipt & { l1Fee?: Hex | null }): bigint {
  return receipt.gasUsed * receipt.effectiveGasPrice + BigInt(receipt.l1Fee ?? 0);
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
