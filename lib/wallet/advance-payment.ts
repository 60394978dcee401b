import type { PublicClient } from 'viem';
import { nowInSeconds } from '../base/clock';
import { t } from '../base/translate';
import type { Wallet } from '../chain/node/clients';
import { findReceipt, findTransaction, waitFor } from '../chain/send/follow-transaction';
import { sendAtNonce } from '../chain/send/transact';
import type { Store } from '../vault/layout';
import { isWaiting, type Payment, type PaymentOutcome, type PaymentState, waitingPayment } from './payments';
import { feesOf } from './quote';

/** A payment's sender, on the network that the payment was confirmed for. */
export interface Payer {
  reader: PublicClient;
  store: Store<PaymentState>;
  wallet: Wallet;
}

/** How the chain says that a payment ended, or null while its nonce is unspent. A receipt alone is not believed. */
async function readOutcome(reader: PublicClient, { quote, signed }: Payment): Promise<PaymentOutcome | null> {
  if ((await reader.getTransactionCount({ address: quote.from })) <= quote.nonce) return null;
  const at = nowInSeconds();
  for (const { hash } of signed) {
    const receipt = await findReceipt(reader, hash);
    if (receipt) return { kind: receipt.status === 'success' ? 'mined' : 'reverted', hash, at };
  }
  return { kind: 'overtaken', at };
}

/** Signs and sends the quote that the player confirmed last, unless the node has that transaction already. */
async function ensureSent({ reader, store, wallet }: Payer, { id, quote, signed }: Payment): Promise<void> {
  const sent = signed.find((transaction) => transaction.quote.id === quote.id);
  if (sent && (await findTransaction(reader, sent.hash))) return;
  const transfer = { to: quote.to, value: BigInt(quote.value), gas: BigInt(quote.gas) };
  const fees = feesOf(quote);
  await sendAtNonce(reader, wallet, quote.nonce, {
    step: { id, payment: { ...transfer, ...fees } },
    call: () => ({ ...transfer, fees }),
    record: ({ hash }) =>
      store.update((state) => {
        // This throws if the player has cancelled meanwhile, and the transaction then never leaves.
        const payment = waitingPayment(state, id);
        if (hash && !payment.signed.some((earlier) => earlier.hash === hash)) payment.signed.push({ hash, quote });
      }),
  });
}

/** Compares a payment with the chain once, and sends it if need be. Returns true once nothing is left to wait for. */
async function pollPayment(payer: Payer, id: string): Promise<true | undefined> {
  const { reader, store } = payer;
  const find = ({ payments }: PaymentState): Payment | undefined => payments.find((payment) => payment.id === id);
  const stored = find(store.state);
  if (!stored || stored.isDismissed) return true;
  const outcome = await readOutcome(reader, stored);
  if (outcome?.kind !== stored.outcome?.kind) {
    await store.update((state) => {
      const draft = find(state);
      if (draft) draft.outcome = outcome;
    });
  }
  const payment = find(store.state);
  if (!payment || !isWaiting(payment)) return true;
  await ensureSent(payer, payment);
  return undefined;
}

/** Sends a stored payment and follows it until it ends. After a minute it throws, and can simply be run again. */
export async function advancePayment(payer: Payer, id: string): Promise<void> {
  await waitFor(payer.reader, t('It has not been mined yet. A higher fee may help.'), () => pollPayment(payer, id));
}
