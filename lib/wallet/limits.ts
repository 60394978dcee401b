// The limits say what a play account may spend on one network without asking. Only the player can change them.

import { formatEther, formatGwei, parseEther, parseGwei } from 'viem';
import { z } from 'zod';
import { smaller } from '../base/bigints';
import { t } from '../base/translate';
import { roundUp, weiSchema } from './wei';

export const limitsSchema = z.object({
  /** The highest tip for a unit of gas, in wei. */
  tip: weiSchema,
  /** The most that one step may cost with all of its retries, in wei. */
  step: weiSchema,
  /** The most that all steps may cost in any 24 hours, in wei. */
  day: weiSchema,
});

export type Limits = z.infer<typeof limitsSchema>;

/** The default limits allow twenty of the most expensive ordinary games in a day, at a gas price of 1 gwei. */
export const DEFAULT_LIMITS: Limits = {
  tip: String(parseGwei('10')),
  step: String(parseEther('0.1')),
  day: String(parseEther('1')),
};

/** The player is told what a step costs at this price. It is fixed here, so that no node can choose it. */
const USUAL_GAS_PRICE = parseGwei('1');

/** No step takes more gas than this under either set of rules, so a node that says otherwise cannot make more look usual. */
const MAX_USUAL_GAS = 18_000_000n;

/** The most that one signature can cost, in wei. */
export interface Price {
  gas: bigint;
  cost: bigint;
  tip: bigint;
}

/** What has been signed for already, in wei, apart from any signature that this one would replace. */
export interface Spent {
  step: bigint;
  day: bigint;
}

/** A sentence that names the first limit which a price is above, or undefined if it is within them all. */
export function whyOverLimit(limits: Limits, { cost, tip }: Price, spent: Spent): string | undefined {
  if (tip > BigInt(limits.tip))
    return t(
      'The node asks for a tip of $1 gwei, and your limit is $2.',
      formatGwei(roundUp(tip)),
      formatGwei(BigInt(limits.tip)),
    );
  if (spent.step + cost > BigInt(limits.step))
    return spent.step > 0n
      ? t('With its earlier tries, this step is above your limit of $1 ETH.', formatEther(BigInt(limits.step)))
      : t('Your limit for one step is $1 ETH.', formatEther(BigInt(limits.step)));
  if (spent.day + cost > BigInt(limits.day))
    return t(
      'Your limit for a day is $1 ETH, and up to $2 has been spent in the last 24 hours.',
      formatEther(BigInt(limits.day)),
      formatEther(roundUp(spent.day)),
    );
  return undefined;
}

/** The cost of an amount of gas at the usual price, in ETH. */
export function usualCostOf(gas: bigint): string {
  return formatEther(roundUp(smaller(gas, MAX_USUAL_GAS) * USUAL_GAS_PRICE));
}

/** The lower of each pair of limits. */
export function stricterLimits(one: Limits, other: Limits): Limits {
  const lower = (name: keyof Limits): string => String(smaller(BigInt(one[name]), BigInt(other[name])));
  return { tip: lower('tip'), step: lower('step'), day: lower('day') };
}
