// The payments that the player has confirmed on one network. Each is stored before it is signed.

import type { Address } from 'viem';
import { z } from 'zod';
import { nowInSeconds } from '../base/clock';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { bytes32Schema } from '../chain/hex';
import { type Quote, quoteSchema } from './quote';

/** A payment that has ended is remembered for this long, so that its quote can warn of a repeat. */
const REMEMBERED_SECONDS = 24 * 60 * 60;

/** A payment that has ended is compared with the chain for this long, since a block or a receipt can be taken back. */
const FINAL_AFTER_SECONDS = 5 * 60;

const outcomeSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['mined', 'reverted']), hash: bytes32Schema, at: z.int() }),
  /** The payment's nonce went to another transaction. */
  z.object({ kind: z.literal('overtaken'), at: z.int() }),
]);

export const paymentSchema = z.object({
  /** The id of the payment's first quote. */
  id: z.string(),
  /** The quote that the player confirmed last. Raising the fee replaces it with one for the same nonce. */
  quote: quoteSchema,
  confirmedAt: z.int(),
  /** Every transaction that was signed for the payment, oldest first. They share a nonce, so at most one is mined. */
  signed: z.array(z.object({ hash: bytes32Schema, quote: quoteSchema })),
  /** Null while the payment is waiting. */
  outcome: outcomeSchema.nullable(),
  /** Whether the player has taken the payment off the screen, after which nothing more is sent for it. */
  isDismissed: z.boolean(),
});

export type Payment = z.infer<typeof paymentSchema>;

export type PaymentOutcome = z.infer<typeof outcomeSchema>;

/** The section of the saved state that holds payments. */
export interface PaymentState {
  payments: Payment[];
}

export const isWaiting = ({ outcome, isDismissed }: Payment): boolean => !outcome && !isDismissed;

/** Whether the background should still compare a payment with the chain. */
export function isFollowed({ outcome, isDismissed }: Payment): boolean {
  return !isDismissed && (!outcome || nowInSeconds() < outcome.at + FINAL_AFTER_SECONDS);
}

/** Throws if a payment from this account is still waiting. */
export function checkNoneWaiting({ payments }: PaymentState, from: Address): void {
  if (payments.some((payment) => payment.quote.from === from && isWaiting(payment)))
    throw new ExplainedError(
      t('A payment from this account is still waiting to be mined. See it under Payments, and let it finish first.'),
    );
}

/** A payment that is still waiting. Throws if it has ended since the page showed it. */
export function waitingPayment({ payments }: PaymentState, id: string): Payment {
  const payment = payments.find((candidate) => candidate.id === id);
  if (!payment || !isWaiting(payment))
    throw new ExplainedError(t('This payment is no longer waiting. See how it ended under Payments.'));
  return payment;
}

/** The last payment that a new quote would repeat, if one was signed lately. */
export function findRepeated({ payments }: PaymentState, { from, to, value }: Quote): Payment | undefined {
  return payments.findLast(
    ({ signed, confirmedAt }) =>
      confirmedAt > nowInSeconds() - REMEMBERED_SECONDS &&
      signed.some(({ quote }) => quote.from === from && quote.to === to && quote.value === value),
  );
}

/** Stores a confirmed quote as a payment. */
export function addPayment(state: PaymentState, quote: Quote): void {
  checkNoneWaiting(state, quote.from);
  const now = nowInSeconds();
  const kept = state.payments.filter((old) => !old.isDismissed || old.confirmedAt > now - REMEMBERED_SECONDS);
  state.payments = [...kept, { id: quote.id, quote, confirmedAt: now, signed: [], outcome: null, isDismissed: false }];
}

/** Gives a waiting payment a quote with a higher fee. */
export function raiseFee(state: PaymentState, id: string, quote: Quote): void {
  const payment = waitingPayment(state, id);
  const { from, to, nonce } = payment.quote;
  if (quote.from !== from || quote.to !== to || quote.nonce !== nonce)
    throw new ExplainedError(t('That fee was shown for another payment. Ask for the fee again.'));
  payment.quote = quote;
}

/**
 * Takes a payment off the screen. `wasSigned` is what the page showed: a payment that the player means to cancel
 * may have been signed meanwhile, and can then no longer be called back.
 */
export function dismissPayment({ payments }: PaymentState, id: string, wasSigned: boolean): void {
  const payment = payments.find((candidate) => candidate.id === id);
  if (!payment) return;
  if (!wasSigned && payment.signed.length > 0)
    throw new ExplainedError(t('It is too late to cancel: this payment has just been signed.'));
  payment.isDismissed = true;
}
