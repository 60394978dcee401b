import type { Block } from 'viem';
import { larger, smaller } from '../../base/bigints';

/**
 * The rules by which a chain charges for gas. Under Amsterdam's, new state costs about five times as much, and the cap
 * on a transaction applies only to its execution. Earlier forks charge about as Osaka does.
 */
export type GasRules = 'osaka' | 'amsterdam';

/** Osaka's cap on a transaction's gas, and Amsterdam's on the part of it that pays for execution. */
export const MAX_TRANSACTION_GAS = 2n ** 24n;

/** Tells which rules a block was made under. Amsterdam added the block access list to the header. */
export function gasRulesOf(block: Block): GasRules {
  return 'blockAccessListHash' in block && block.blockAccessListHash ? 'amsterdam' : 'osaka';
}

/** The highest gas limit that is sure to be accepted for a transaction after this block. */
export function maxGasOf(block: Block): bigint {
  const isCapped = gasRulesOf(block) === 'osaka' && block.gasLimit > MAX_TRANSACTION_GAS;
  return isCapped ? MAX_TRANSACTION_GAS : block.gasLimit;
}

/**
 * Adds a reserve to a node's estimate, and then 5%, because the estimate holds only for the state that the node saw.
 * These additions stop at what the chain accepts. The estimate itself is never lowered: a node gives none above its
 * chain's cap, so a higher one shows that the chain has a higher cap.
 */
export function withMargin(estimate: bigint, block: Block, reserve = 0n): bigint {
  const wanted = ((estimate + reserve) * 21n) / 20n;
  const ceiling = estimate > maxGasOf(block) ? block.gasLimit : maxGasOf(block);
  return larger(estimate, smaller(wanted, ceiling));
}
