// The limits say what a play account may spend on one network without asking. Only the player can change them.

import { formatEther, formatGwei, parseEther, parseGwei } from 'viem';
import { arbitrum, arbitrumSepolia, base, baseSepolia } from 'viem/chains';
import { z } from 'zod';
import { smaller } from '../base/bigints';
import { t } from '../base/translate';
import { DEVNET_CHAIN_ID } from '../chain/local-devnet/constants';
import type { SpendingQuestion } from '../chain/send/over-limit';
import { formatAmount } from './amount';
import { roundUp, weiSchema } from './wei';

const limitsSchema = z.object({
  /** The highest tip for a unit of gas, in wei. */
  tip: weiSchema,
  /** The most that one step may cost with all of its retries, in wei. */
  step: weiSchema,
  /** The most that all steps may cost in any 24 hours, in wei. */
  day: weiSchema,
});

/** Only the limits that the player chose are stored. The others follow the chain's defaults. */
export const chosenLimitsSchema = limitsSchema.exactPartial();

export type Limits = z.infer<typeof limitsSchema>;
export type ChosenLimits = z.infer<typeof chosenLimitsSchema>;

const LIMIT_NAMES = limitsSchema.keyof().options;

const ROLLUP_IDS: readonly number[] = [arbitrum.id, arbitrumSepolia.id, base.id, baseSepolia.id];

/** The usual price of gas on a chain. It is fixed here, by the id that each signature names, so no node can choose it. */
const usualGasPrice = (chainId: number): bigint => parseGwei(ROLLUP_IDS.includes(chainId) ? '0.1' : '1');

/** No step takes more gas than this under either set of rules, so a node that says otherwise cannot make more look usual. */
const MAX_USUAL_GAS = 18_000_000n;

/** This lets the dearest step through at several times the usual price. */
const GAS_FOR_A_STEP = 100_000_000n;

/** This is a few days' play: four of the dearest Solo games, or a dozen Dailies, each counted at the most it can cost. */
const GAS_FOR_A_DAY = 150_000_000n;

/** The devnet's ETH is free, so a lower limit there would protect nothing, and would only interrupt its user. */
const DEVNET_DAY = parseEther('1');

/** The limits that apply on a chain: those that the player chose, and the chain's defaults for the rest. */
export function limitsOn(chainId: number, chosen: ChosenLimits = {}): Limits {
  const price = usualGasPrice(chainId);
  return {
    tip: String(10n * price),
    step: String(GAS_FOR_A_STEP * price),
    day: String(chainId === DEVNET_CHAIN_ID ? DEVNET_DAY : GAS_FOR_A_DAY * price),
    ...chosen,
  };
}

/** The limits that differ from a chain's defaults. */
export function chosenAmong(chainId: number, limits: Limits): ChosenLimits {
  const defaults = limitsOn(chainId);
  return Object.fromEntries(
    LIMIT_NAMES.filter((name) => limits[name] !== defaults[name]).map((name) => [name, limits[name]]),
  );
}

/** The player's choices, with each of the `offered` ones that is lower than the limit which applies now. */
export function stricterLimits(chainId: number, chosen: ChosenLimits, offered: ChosenLimits): ChosenLimits {
  const present = limitsOn(chainId, chosen);
  const wanted = { ...present, ...offered };
  const lower = LIMIT_NAMES.filter((name) => BigInt(wanted[name]) < BigInt(present[name]));
  return { ...chosen, ...Object.fromEntries(lower.map((name) => [name, wanted[name]])) };
}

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

/** The first limit which a price is above, or undefined if it is within them all. */
export function whyOverLimit(
  limits: Limits,
  { cost, tip }: Price,
  spent: Spent,
): Pick<SpendingQuestion, 'limit' | 'reason'> | undefined {
  if (tip > BigInt(limits.tip)) {
    const most = formatAmount(BigInt(limits.tip), 'gwei');
    const reason = t('The node asks for a tip of {0} gwei, and your limit is {1}.', formatGwei(roundUp(tip)), most);
    return { limit: t('a tip'), reason };
  }
  if (spent.step + cost > BigInt(limits.step)) {
    const most = formatAmount(BigInt(limits.step));
    const reason =
      spent.step > 0n
        ? t('With its earlier tries, this is above your limit for one step, which is {0} ETH.', most)
        : t('Your limit for one step is {0} ETH.', most);
    return { limit: t('one step'), reason };
  }
  if (spent.day + cost > BigInt(limits.day)) {
    const reason = t(
      'Your limit for a day is {0} ETH, and up to {1} has been spent in the last 24 hours.',
      formatAmount(BigInt(limits.day)),
      formatEther(roundUp(spent.day)),
    );
    return { limit: t('a day'), reason };
  }
  return undefined;
}

/** The cost of an amount of gas at a chain's usual price, in ETH. */
export function usualCostOf(chainId: number, gas: bigint): string {
  return formatEther(roundUp(smaller(gas, MAX_USUAL_GAS) * usualGasPrice(chainId)));
}
