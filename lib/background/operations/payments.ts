import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { formatMoment } from '../../base/text/format-moment';
import { t } from '../../base/translate';
import { deploymentId } from '../../chain/deployment';
import type { Session } from '../../play/session';
import { playAccountAt } from '../../wallet/account';
import { parseAmount } from '../../wallet/amount';
import { limitsOn, usualCostOf, whyOverLimit } from '../../wallet/limits';
import {
  addPayment,
  checkNoneWaiting,
  dismissPayment as dismiss,
  findRepeated,
  raiseFee,
  waitingPayment,
} from '../../wallet/payments';
import { type PaymentOrder, type Quote, quotePayment, quoteSchema } from '../../wallet/quote';
import { parseRecipient, recipientSchema } from '../../wallet/recipient';
import { operation } from '../requests/operation';
import { chainIdOf, currentStore } from '../state/current';
import type { NetworkData } from '../state/state';
import { byAddress } from './fields';

/** A quote, with all that the player should know before they confirm it. */
interface Review {
  quote: Quote;
  networkName: string;
  /** Says that the fee is above a spending limit, and what is usual. Null if it is within the limits. */
  feeWarning: string | null;
  /** Says that the same amount went to the same address lately. Null if it did not. */
  repeatWarning: string | null;
}

function feeWarningOf(data: NetworkData, { gas, fee, maxPriorityFeePerGas }: Quote): string | null {
  const price = { gas: BigInt(gas), cost: BigInt(fee), tip: BigInt(maxPriorityFeePerGas) };
  const chainId = chainIdOf(data);
  const excess = whyOverLimit(limitsOn(chainId, data.spending.limits), price, { step: 0n, day: 0n });
  if (!excess) return null;
  return t('This fee is unusually high: {0} ETH is usual. {1}', usualCostOf(chainId, price.gas), excess.reason);
}

async function review({ store, network }: Session<NetworkData>, order: PaymentOrder): Promise<Review> {
  const quote = await quotePayment(network, order);
  const repeated = order.replaces ? undefined : findRepeated(store.state, quote);
  return {
    quote,
    networkName: network.deployment.name,
    feeWarning: feeWarningOf(store.state, quote),
    repeatWarning: repeated
      ? t(
          'You confirmed the same amount to the same address on {0}. This would be a second payment.',
          formatMoment(repeated.confirmedAt),
        )
      : null,
  };
}

/** Quotes a payment. Without an amount, it is for all that the account has. Nothing is signed. */
export const quoteSend = operation(
  byAddress.extend({ to: recipientSchema, amount: z.string().optional() }),
  async ({ connect }, { address, to, amount }) => {
    const session = await connect();
    const { store, network } = session;
    const recipient = parseRecipient(to, network.deployment);
    const wei = amount === undefined ? 'all' : parseAmount(amount);
    playAccountAt(store.state.accounts, address);
    checkNoneWaiting(store.state, address);
    return review(session, { from: address, to: recipient, amount: wei });
  },
);

/** Quotes a waiting payment again, with a fee that is high enough to replace it. Nothing is signed. */
export const quoteHigherFee = operation(z.object({ payment: z.string() }), async ({ connect }, { payment }) => {
  const session = await connect();
  const { quote } = waitingPayment(session.store.state, payment);
  const amount = quote.isWholeBalance ? 'all' : BigInt(quote.value);
  return review(session, { from: quote.from, to: quote.to, amount, replaces: quote });
});

/**
 * Stores a quote that the player has confirmed, and returns the payment's id. A job then signs and sends it, even if
 * the page closes. `replaces` names the waiting payment whose fee this raises.
 */
export const send = operation(
  z.object({ quote: quoteSchema, replaces: z.string().optional(), acceptsHighFee: z.boolean().default(false) }),
  async ({ connect, resume }, { quote, replaces, acceptsHighFee }) => {
    const { store, network } = await connect();
    if (quote.network !== deploymentId(network.deployment))
      throw new ExplainedError(
        t(
          'This fee was shown for another network, and you are now on {0}. Nothing was sent. Ask for the fee again.',
          network.deployment.name,
        ),
      );
    const nonce = await network.reader.getTransactionCount({ address: quote.from });
    await store.update((data) => {
      if (data.payments.some((payment) => payment.id === quote.id || payment.quote.id === quote.id)) return;
      playAccountAt(data.accounts, quote.from);
      const warning = feeWarningOf(data, quote);
      if (warning && !acceptsHighFee) throw new ExplainedError(t('{0} Nothing was sent.', warning));
      if (nonce !== quote.nonce)
        throw new ExplainedError(
          t('This account has sent a transaction since the fee was shown. Check its balance before you send again.'),
        );
      if (replaces) raiseFee(data, replaces, quote);
      else addPayment(data, quote);
    });
    resume();
    return replaces ?? quote.id;
  },
);

/** Takes a payment off the screen. One that has not been signed is thereby cancelled. */
export const dismissPayment = operation(
  z.object({ payment: z.string(), wasSigned: z.boolean() }),
  ({ vault }, { payment, wasSigned }) => currentStore(vault).update((data) => dismiss(data, payment, wasSigned)),
);
