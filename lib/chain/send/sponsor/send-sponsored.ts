import type { Hash, PublicClient } from 'viem';
import { backoffMs } from '../../../base/backoff';
import { poll, retry } from '../../../base/retry';
import { sleep } from '../../../base/sleep';
import { t } from '../../../base/translate';
import type { Sponsor } from '../../deployment';
import { chainReaderOf, pollIntervalOf, type Wallet } from '../../node/clients';
import { isMissingContract } from '../../node/failures';
import { type Call, type Intent, RevertedError } from '../intent';
import { hashOfOperation } from '../signer';
import { isKnownToBundler } from './bundler';
import { readDelegation } from './delegate';
import { type AccountNonces, offerToSponsor, signOffer } from './offer';
import { selfBundled } from './self-bundled';
import { type SponsorClient, sponsorClientOf } from './sponsor-client';
import { BundlerRefusal, bundlerFailure, SponsorError, SponsorOutage } from './sponsor-error';
import { ENTRY_POINT, readOperationNonce, type SponsoredOperation } from './user-operation';

/** After this long an operation is given up on, and the account pays if it can. */
const TIMEOUT_MS = 60_000;

/** A bundler can forget an operation. One can also be mined without effect, as when it had too little gas. */
const MAX_SENDS = 3;

/**
 * The bundler is first asked about an operation after this many looks at the chain, which take about three blocks. It
 * is asked again each time that the number of looks has doubled.
 */
const LOOKS_BEFORE_ASKING = 8;

/** Sending an operation takes up to this many requests, if the sponsor is asked everything anew and then refuses. */
const REQUESTS_PER_SEND = 8;

/** A sponsor that has been silent for longer than this may not be back soon. */
const BRIEF_OUTAGE_MS = 2 * 60_000;

const notMined = (): SponsorError => new SponsorOutage(t('The sponsor has not got the transaction mined.'));

async function send(
  reader: PublicClient,
  wallet: Wallet,
  client: SponsorClient,
  intent: Intent,
  nonces: AccountNonces & { accountNonce: number },
): Promise<Hash> {
  const [call, following = []] = await Promise.all([
    intent.call(nonces.accountNonce) as Promise<Call>,
    intent.following?.(),
  ]);
  const sign = async (calls: Call[]): Promise<SponsoredOperation> =>
    signOffer(wallet, client, await offerToSponsor(reader, wallet, client, nonces, [call, ...calls]));
  const operation = await sign(following).catch((error: unknown) => {
    // A fault in one of the following calls must not hold up the first, so the first is then tried alone.
    if (following.length > 0) return sign([]);
    throw error;
  });
  const hash = hashOfOperation(operation, wallet.chain.id);
  await intent.record?.({ nonce: nonces.accountNonce, operation: { nonce: nonces.nonce, hash } });
  try {
    await client.bundler.sendUserOperation({ ...operation, entryPointAddress: ENTRY_POINT.address });
  } catch (error) {
    // A bundler refuses an operation that it already has, which happens when its first reply was lost.
    if (!(await isKnownToBundler(client, hash))) throw bundlerFailure(error);
  }
  return hash;
}

/** Waits until the chain shows an operation's nonce as spent, or until the bundler no longer has the operation. */
async function followOperation(
  reader: PublicClient,
  { account }: Wallet,
  client: SponsorClient,
  nonce: number,
  hash: Hash,
): Promise<'mined' | 'forgotten'> {
  let asksAt = LOOKS_BEFORE_ASKING;
  async function look(looks: number): Promise<'mined' | 'forgotten' | undefined> {
    // The wait comes first, since an operation that was just sent cannot have been mined. It grows to the chain's pace.
    await sleep(backoffMs(looks, 100, pollIntervalOf(reader)));
    chainReaderOf(reader)?.refresh();
    if ((await readOperationNonce(reader, account.address)) > nonce) return 'mined';
    if (looks < asksAt || client.limits.bundler.room === 0) return undefined;
    asksAt = 2 * looks;
    return (await isKnownToBundler(client, hash)) === false ? 'forgotten' : undefined;
  }
  const outcome = await poll(look, { intervalMs: 0, timeoutMs: TIMEOUT_MS });
  if (!outcome) throw notMined();
  return outcome;
}

async function sendUntilDone(
  reader: PublicClient,
  wallet: Wallet,
  client: SponsorClient,
  intent: Intent,
): Promise<boolean> {
  const { address } = wallet.account;
  let outcome: 'mined' | 'forgotten' | undefined;
  for (let sends = 0; ; sends++) {
    // `isDone` reads this block or a later one, and every try has the first unspent nonce, so at most one is mined.
    const blockNumber = await reader.getBlockNumber();
    const [accountNonce, delegation, nonce, isDone] = await Promise.all([
      reader.getTransactionCount({ address, blockNumber }),
      readDelegation(reader, address, blockNumber),
      readOperationNonce(reader, address, blockNumber).catch((error: unknown) =>
        Promise.reject(isMissingContract(error) ? new SponsorError(t('This chain has no EntryPoint 0.8.')) : error),
      ),
      intent.isDone(),
    ]);
    const { attempt } = intent;
    if (isDone) return true;
    if (attempt?.hash && attempt.nonce >= accountNonce) return false;
    if (sends === MAX_SENDS) throw outcome === 'forgotten' ? notMined() : new RevertedError();
    if (delegation === 'another')
      throw new SponsorError(t('This account delegates to another contract, so the sponsor cannot be used.'));

    // A step that the sponsor has just failed does not wait for room to ask again, since the account may pay instead.
    const { bundler, paymaster } = client.limits;
    if (client.failure && Math.min(bundler.room, paymaster.room) < REQUESTS_PER_SEND) throw client.failure.error;

    // The last operation came to nothing, perhaps for its price or its gas. So the next is built anew, which also
    // leaves out a delegation that a reverted bundle has made.
    if (outcome) client.answers.clear();
    const earlier = !outcome && attempt?.operation?.nonce === nonce ? attempt.operation.hash : undefined;
    const nonces = { accountNonce, nonce, delegatesAt: delegation === 'none' ? accountNonce : undefined };
    const hash =
      earlier && (await isKnownToBundler(client, earlier))
        ? earlier
        : await send(reader, wallet, client, intent, nonces);
    outcome = await followOperation(reader, wallet, client, nonce, hash);
  }
}

/**
 * Has the sponsor pay for a call. Returns false, having sent nothing, if the account's own transaction for the call is
 * still pending.
 *
 * @throws {SponsorError} If the sponsor cannot or will not pay.
 */
export function sendSponsored(
  reader: PublicClient,
  wallet: Wallet,
  sponsor: Sponsor,
  intent: Intent,
): Promise<boolean> {
  const client = sponsorClientOf(reader, sponsor, wallet.account.address);
  const step = intent.step?.id;
  if (client.failure?.step !== step) client.failure = undefined;
  let mayRetry = client.failure === undefined;
  return retry(
    () => sendUntilDone(reader, wallet, client, intent),
    (error) => {
      if (!(error instanceof SponsorError)) throw error;
      // An answer that was kept may be the cause, so none outlasts a failure.
      client.answers.clear();
      if (mayRetry && error instanceof BundlerRefusal) {
        mayRetry = false;
        return pollIntervalOf(reader);
      }
      client.failure = { step, error, since: client.failure?.since ?? Date.now() };
      throw error;
    },
  );
}

/** Whether the sponsor has been silent or slow for so short a time that a player should wait for it, and not be asked for ETH. */
export function isBriefOutage(reader: PublicClient, { sponsor, account }: Wallet, error: SponsorError): boolean {
  const since = sponsor && sponsorClientOf(reader, sponsor, account.address).failure?.since;
  return error instanceof SponsorOutage && since !== undefined && Date.now() < since + BRIEF_OUTAGE_MS;
}

/**
 * Adapts an intent for the account to pay for, so that its transaction and a pending user operation cannot both take
 * effect. An operation that carries the delegation needs the account's own nonce, so any plain transaction excludes
 * that one already.
 */
export function excludingOperation(reader: PublicClient, wallet: Wallet, intent: Intent): Intent {
  const operation = intent.attempt?.operation;
  if (!operation) return intent;
  const { address } = wallet.account;
  let isPending = true;
  return {
    ...intent,
    async isDone() {
      // The nonce is read before `isDone`. If the operation is mined in between, the transaction fails and changes
      // nothing.
      const [nonce, delegation] = await Promise.all([
        readOperationNonce(reader, address),
        readDelegation(reader, address),
      ]);
      isPending = nonce === operation.nonce && delegation === 'ours';
      return intent.isDone();
    },
    async call(nonce) {
      const call = (await intent.call(nonce)) as Call;
      return isPending ? selfBundled(reader, wallet, operation.nonce, call) : call;
    },
  };
}
