// The record of what play accounts have signed for on one network. A receipt can lie, so each signature counts at the
// most that it can cost, from the moment that it is made. Time is this machine's, since a node chooses the chain's.

import { type Address, formatEther, formatGwei } from 'viem';
import { z } from 'zod';
import { larger } from '../base/bigints';
import { nowInSeconds } from '../base/clock';
import { addressSchema } from '../chain/hex';
import { OverLimitError } from '../chain/send/over-limit';
import type { SpendingStep } from '../chain/send/signer';
import { chosenLimitsSchema, limitsOn, type Price, usualCostOf, whyOverLimit } from './limits';
import { roundUp, weiSchema } from './wei';

const DAY_SECONDS = 24 * 60 * 60;

/** An approval that has not been used after this long is forgotten. */
const APPROVAL_LIFETIME_SECONDS = 10 * 60;

const entrySchema = z.object({
  account: addressSchema,
  nonce: z.int(),
  step: z.string(),
  cost: weiSchema,
  tip: weiSchema,
  signedAt: z.int(),
  /** The player agreed to this signature, so it does not use up the limits. */
  isApproved: z.boolean(),
});

const approvalSchema = z.object({ step: z.string(), cost: weiSchema, tip: weiSchema, expiresAt: z.int() });

export const spendingSchema = z.object({
  limits: chosenLimitsSchema,
  entries: z.array(entrySchema),
  /** Each approval lets one step have one signature above the limits. */
  approvals: z.array(approvalSchema),
});

export type Spending = z.infer<typeof spendingSchema>;

type Entry = z.infer<typeof entrySchema>;

/** A transaction that a play account is asked to sign. */
export interface Charge extends Price {
  chainId: number;
  account: Address;
  nonce: number;
  step: SpendingStep;
}

export const emptySpending = (): Spending => ({ limits: {}, entries: [], approvals: [] });

const recentEntries = ({ entries }: Spending): Entry[] =>
  entries.filter(({ signedAt }) => signedAt > nowInSeconds() - DAY_SECONDS);

const sharesNonce = (entry: Entry, charge: Charge): boolean =>
  entry.account === charge.account && entry.nonce === charge.nonce;

/**
 * Adds up the entries that count against the limits. Of those that share a nonce only one can be mined, so only the
 * most expensive counts.
 */
function totalOf(entries: readonly Entry[]): bigint {
  const highestByNonce = new Map<string, bigint>();
  for (const { account, nonce, cost } of entries.filter(({ isApproved }) => !isApproved)) {
    const key = `${account} ${nonce}`;
    highestByNonce.set(key, larger(highestByNonce.get(key) ?? 0n, BigInt(cost)));
  }
  return [...highestByNonce.values()].reduce((sum, cost) => sum + cost, 0n);
}

/** The most that can have been spent unasked in the last 24 hours, in wei. */
export const spentInLastDay = (spending: Spending): bigint => totalOf(recentEntries(spending));

const covers = (allowed: { cost: string; tip: string }, { cost, tip }: Price): boolean =>
  cost <= BigInt(allowed.cost) && tip <= BigInt(allowed.tip);

/** The base fee can rise by an eighth in a block, while the player reads the question. */
const withHeadroom = (amount: bigint): bigint => roundUp((amount * 9n) / 8n);

/**
 * Says on what ground a charge may be signed. It is `repeated` if as much was signed for the same step and nonce before.
 *
 * @throws {OverLimitError} If there is no such ground.
 */
export function checkCharge(spending: Spending, charge: Charge): 'repeated' | 'within-limits' | 'approved' {
  const { id, action = 'other', wasSent = false } = charge.step;
  const entries = recentEntries(spending);
  const ofStep = entries.filter(({ step }) => step === id);
  if (ofStep.some((entry) => sharesNonce(entry, charge) && covers(entry, charge))) return 'repeated';

  const atOtherNonces = (entry: Entry): boolean => !sharesNonce(entry, charge);
  const spent = { step: totalOf(ofStep.filter(atOtherNonces)), day: totalOf(entries.filter(atOtherNonces)) };
  const excess = whyOverLimit(limitsOn(charge.chainId, spending.limits), charge, spent);
  if (!excess) return 'within-limits';

  const approval = spending.approvals.find(({ step, expiresAt }) => step === id && expiresAt > nowInSeconds());
  if (approval && covers(approval, charge)) return 'approved';
  throw new OverLimitError({
    step: id,
    action,
    wasSent,
    ...excess,
    maxCost: formatEther(withHeadroom(charge.cost)),
    maxTip: formatGwei(withHeadroom(charge.tip)),
    usualCost: usualCostOf(charge.chainId, charge.gas),
  });
}

/**
 * Counts a charge that is about to be signed, and uses up any approval of its step.
 *
 * @throws {OverLimitError} If it may not be signed. Nothing is then changed.
 */
export function recordCharge(spending: Spending, charge: Charge): void {
  const ground = checkCharge(spending, charge);
  if (ground === 'repeated') return;
  const { account, nonce, cost, tip } = charge;
  const step = charge.step.id;
  const isApproved = ground === 'approved';
  const entry = { account, nonce, step, cost: String(cost), tip: String(tip), signedAt: nowInSeconds(), isApproved };
  spending.entries = [...recentEntries(spending), entry];
  spending.approvals = spending.approvals.filter((approval) => approval.step !== step);
}

/** Lets a step have one signature at up to this cost and tip, in wei, whatever the limits are. */
export function approveStep(spending: Spending, step: string, { cost, tip }: Omit<Price, 'gas'>): void {
  const now = nowInSeconds();
  const others = spending.approvals.filter((approval) => approval.step !== step && approval.expiresAt > now);
  spending.approvals = [
    ...others,
    { step, cost: String(cost), tip: String(tip), expiresAt: now + APPROVAL_LIFETIME_SECONDS },
  ];
}
