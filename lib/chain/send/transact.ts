import { type Hash, keccak256, type PublicClient } from 'viem';
import { UnreachableError } from '../../base/errors';
import { createKeyedQueue } from '../../base/keyed-queue';
import { t } from '../../base/translate';
import { pollIntervalOf, type Wallet } from '../node/clients';
import { CancelledError, isOutOfFunds, nodeFailureOf, OutOfFundsError } from '../node/failures';
import { perReader } from '../node/per-reader';
import { retryTransient } from '../node/retry';
import { type Fees, feesToReplace } from './fees';
import { findReceipt, findTransaction, followTransaction, waitFor } from './follow-transaction';
import { type Intent, RevertedError } from './intent';
import { type SpendingQuestion, spendingQuestionOf, TakenBackError } from './over-limit';
import { asTransfer, signTransaction } from './sign-transaction';
import type { SpendingStep } from './signer';
import { excludingOperation, isBriefOutage, sendSponsored } from './sponsor/send-sponsored';
import { SponsorError } from './sponsor/sponsor-error';
import { ENTRY_POINT } from './sponsor/user-operation';

/** An account's transactions go one at a time, so that each gets its own nonce. */
const queueOf = perReader(createKeyedQueue);

/**
 * How long the node may not know a transaction before it counts as dropped. An outside wallet gets longer, because it
 * sends through a node of its own, and sending again prompts the player again.
 */
const graceMs = (reader: PublicClient, { account }: Wallet): number =>
  account.type === 'local' ? 4 * pollIntervalOf(reader) : 30_000;

/** How many times a transaction that keeps being dropped is sent, before the player is told. */
const MAX_SENDS = 3;

/** How long `transactWithRetries` keeps trying. */
const TIMEOUT_MS = 3 * 60_000;

/** An intent that has been given its step. */
type IntentWithStep = Intent & { step: SpendingStep };

/** The part of an intent that one transaction needs. */
type Sendable = Pick<IntentWithStep, 'step' | 'action' | 'call' | 'attempt' | 'record'>;

interface Sent {
  nonce: number;
  hash: Hash;
}

async function send(reader: PublicClient, wallet: Wallet, intent: Sendable, nonce: number, fees?: Fees): Promise<Hash> {
  const call = await intent.call(nonce);
  if (wallet.account.type !== 'local') {
    await intent.record?.({ nonce });
    const hash = await ('abi' in call
      ? wallet.writeContract({ ...call, nonce })
      : wallet.sendTransaction({ ...asTransfer(call), nonce }));
    await intent.record?.({ nonce, hash });
    return hash;
  }
  const { attempt, action } = intent;
  const wasSent = attempt?.operation !== undefined || (attempt?.hash !== undefined && attempt.nonce >= nonce);
  const step = { ...intent.step, action, wasSent };
  const serializedTransaction = await signTransaction(reader, wallet, call, { nonce, step, fees });
  const hash = keccak256(serializedTransaction);
  await intent.record?.({ nonce, hash });
  return wallet.sendRawTransaction({ serializedTransaction }).catch(async (error: unknown) => {
    // A replacement that was refused leaves the earlier try waiting.
    if (nodeFailureOf(error) === 'refused' && intent.attempt?.nonce === nonce) await intent.record?.(intent.attempt);
    throw isOutOfFunds(error) ? new OutOfFundsError() : error;
  });
}

/**
 * Handles a transaction whose nonce is spent although its call has had no effect. Throws if it must not be sent again.
 */
async function checkMayResend(reader: PublicClient, { account }: Wallet, hash: Hash): Promise<void> {
  const receipt = await findReceipt(reader, hash);
  // The EntryPoint succeeds even when the call in it does not.
  if (receipt?.status === 'success' && receipt.to !== ENTRY_POINT.address.toLowerCase())
    throw new UnreachableError(t('Waiting for the network to show your transaction.'));
  if (!receipt && account.type !== 'local') throw new CancelledError();
}

/**
 * Sends the call, or finds its earlier transaction still pending and replaces that if it is underpriced. Returns
 * undefined while an unknown transaction of the account is pending, since that may be an earlier try at this call.
 */
async function sendOrResume(
  reader: PublicClient,
  wallet: Wallet,
  intent: IntentWithStep,
): Promise<Sent | 'done' | undefined> {
  const { address, type } = wallet.account;
  const { attempt } = intent;
  // `isDone` reads this block or a later one. So if a nonce is spent and the call is not done, the nonce went to
  // something else. Every try that could still be mined has the first unspent nonce, so at most one is mined.
  const { number: blockNumber, baseFeePerGas } = await reader.getBlock();
  const [nonce, pending, isDone] = await Promise.all([
    reader.getTransactionCount({ address, blockNumber }),
    reader.getTransactionCount({ address, blockTag: 'pending' }),
    intent.isDone(),
  ]);
  if (isDone) return 'done';
  if (attempt?.hash && attempt.nonce < nonce) await checkMayResend(reader, wallet, attempt.hash);

  const waiting = attempt?.hash && attempt.nonce >= nonce ? await findTransaction(reader, attempt.hash) : undefined;
  if (!waiting) {
    if (pending > nonce) return undefined;
    return { nonce, hash: await send(reader, wallet, intent, nonce) };
  }
  // An outside wallet has its own ways to move a transaction on.
  if (type !== 'local') return waiting;
  // A reorganisation dropped an earlier transaction, and nobody has sent it again. An empty one fills its nonce.
  if (waiting.nonce > Math.max(nonce, pending))
    await send(reader, wallet, { ...intent, call: () => ({ to: address }), record: undefined }, nonce);
  const fees = waiting.nonce === nonce ? feesToReplace(waiting, baseFeePerGas ?? 0n) : undefined;
  return fees ? { nonce, hash: await send(reader, wallet, intent, nonce, fees) } : waiting;
}

async function sendUntilMined(reader: PublicClient, wallet: Wallet, intent: IntentWithStep): Promise<void> {
  for (let sends = 0; sends < MAX_SENDS; sends++) {
    const sent = await waitFor(reader, t('An earlier transaction of this account has not been mined yet.'), () =>
      sendOrResume(reader, wallet, { ...intent }),
    );
    if (sent === 'done') return;
    const isReplaced = async (): Promise<boolean> => (await reader.getTransactionCount(wallet.account)) > sent.nonce;
    const outcome = await followTransaction(reader, sent.hash, graceMs(reader, wallet), isReplaced);
    if (outcome === 'gone') continue;
    // A receipt can be false, so only the call's effect shows that it was made.
    if (await intent.isDone()) return;
    if (outcome === 'reverted' || intent.attempt?.operation) throw new RevertedError();
    throw new UnreachableError(t('Waiting for the network to show your transaction.'));
  }
  throw new UnreachableError(t('The network keeps dropping the transaction.'));
}

/** Copies an intent, giving it a step if it has none. The copy's `attempt` is always the last one recorded. */
function withState(intent: Intent): IntentWithStep {
  const stateful: IntentWithStep = {
    ...intent,
    step: intent.step ?? { id: crypto.randomUUID() },
    async record(attempt) {
      // An operation that has been signed stays signed, whatever is sent after it.
      const merged = { operation: stateful.attempt?.operation, ...attempt };
      await intent.record?.(merged);
      stateful.attempt = merged;
    },
  };
  return stateful;
}

/** Has the sponsor pay for the call. If there is no sponsor, or it refuses, the account pays. */
async function sendSponsoredOrPaid(reader: PublicClient, wallet: Wallet, intent: Intent): Promise<void> {
  let refusal: SponsorError | undefined;
  try {
    if (wallet.sponsor && (await sendSponsored(reader, wallet, wallet.sponsor, intent))) return;
  } catch (error) {
    if (!(error instanceof SponsorError)) throw error;
    refusal = error;
  }
  try {
    await sendUntilMined(reader, wallet, withState(excludingOperation(reader, wallet, intent)));
  } catch (error) {
    if (!wallet.sponsor || !isOutOfFunds(error)) throw error;
    if (refusal) throw isBriefOutage(reader, wallet, refusal) ? refusal : new OutOfFundsError(refusal);
    // The sponsor was skipped in favour of a transaction that the account cannot pay for. Forgetting that transaction's
    // hash makes the next try ask the sponsor.
    if (intent.attempt) await intent.record?.({ nonce: intent.attempt.nonce });
    throw new UnreachableError(t('Asking the sponsor again.'));
  }
}

const queueKeyOf = ({ chain, account }: Wallet): string => `${chain.id} ${account.address}`;

/** Makes a call take effect once, however often it is interrupted and run again, or its transaction is dropped. */
export function transact(reader: PublicClient, wallet: Wallet, intent: Intent): Promise<void> {
  return queueOf(reader)(queueKeyOf(wallet), () => sendSponsoredOrPaid(reader, wallet, withState(intent)));
}

/**
 * Runs {@link transact} and retries it through transient failures, for a call that no job would run again. While a
 * spending limit holds the call back, the player is asked about it, and may take it back.
 */
export async function transactWithRetries(reader: PublicClient, wallet: Wallet, intent: Intent): Promise<void> {
  const waiting = wallet.signer?.waiting;
  const takingBack = new AbortController();
  const { signal } = takingBack;
  const stateful: IntentWithStep = withState({
    ...intent,
    // Every try is recorded before it is sent, so this also stops a try that is under way.
    async record(attempt) {
      signal.throwIfAborted();
      waiting?.dismiss(stateful.step.id);
      await intent.record?.(attempt);
    },
  });
  let asked: SpendingQuestion | undefined;
  async function tryOnce(): Promise<void> {
    try {
      await transact(reader, wallet, stateful);
    } catch (error) {
      signal.throwIfAborted();
      const question = spendingQuestionOf(error);
      // With nobody to ask, waiting would only put the refusal off.
      if (question && !waiting) takingBack.abort(error);
      if (question) waiting?.ask(question, () => takingBack.abort(new TakenBackError()));
      asked = question ?? asked;
      throw error;
    }
  }
  let isDone = false;
  try {
    await retryTransient(tryOnce, TIMEOUT_MS, signal);
    isDone = true;
  } finally {
    waiting?.dismiss(stateful.step.id);
    if (asked && !signal.aborted) await waiting?.report(asked, isDone);
  }
}

/** Signs, records and sends one transaction whose nonce is fixed already, as a payment's is. It does not follow it. */
export function sendAtNonce(reader: PublicClient, wallet: Wallet, nonce: number, intent: Sendable): Promise<Hash> {
  return queueOf(reader)(queueKeyOf(wallet), () => send(reader, wallet, intent, nonce));
}
