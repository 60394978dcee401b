import type { Hash, PublicClient } from 'viem';
import { backoffMs } from '../../../base/backoff';
import { poll } from '../../../base/retry';
import { sleep } from '../../../base/sleep';
import { t } from '../../../base/translate';
import type { Sponsor } from '../../deployment';
import { chainReaderOf, pollIntervalOf, type Wallet } from '../../node/clients';
import { isMissingContract } from '../../node/failures';
import { type Call, type Intent, RevertedError } from '../intent';
import { hashOfOperation } from '../signer';
import { readDelegation } from './delegate';
import { SponsorError, sponsorFailure } from './sponsor-error';
import {
  type AccountNonces,
  bundlerOf,
  ENTRY_POINT,
  offerToSponsor,
  readOperationNonce,
  type SponsoredOperation,
  selfBundled,
  signOffer,
} from './user-operation';

/** After this long an operation is given up on, and the account pays if it can. */
const TIMEOUT_MS = 60_000;

/** An operation can be mined without effect, as when someone took its prepared word first. */
const MAX_SENDS = 3;

const isKnownToBundler = (sponsor: Sponsor, hash: Hash): Promise<boolean> =>
  bundlerOf(sponsor)
    .request({ method: 'eth_getUserOperationByHash', params: [hash] })
    .then(Boolean, () => false);

async function send(
  reader: PublicClient,
  wallet: Wallet,
  sponsor: Sponsor,
  intent: Intent,
  nonces: AccountNonces & { accountNonce: number },
): Promise<Hash> {
  const [call, following = []] = await Promise.all([
    intent.call(nonces.accountNonce) as Promise<Call>,
    intent.following?.(),
  ]);
  const sign = async (calls: Call[]): Promise<SponsoredOperation> =>
    signOffer(wallet, sponsor, await offerToSponsor(reader, wallet, sponsor, nonces, [call, ...calls]));
  // A fault in one of the following calls must not hold up the first, so the first is then tried alone.
  const operation = await sign(following).catch((error: unknown) =>
    following.length > 0 ? sign([]) : Promise.reject(error),
  );
  const hash = hashOfOperation(operation, wallet.chain.id);
  await intent.record?.({ nonce: nonces.accountNonce, operation: { nonce: nonces.nonce, hash } });
  try {
    await bundlerOf(sponsor).sendUserOperation({ ...operation, entryPointAddress: ENTRY_POINT.address });
  } catch (error) {
    if (!(await isKnownToBundler(sponsor, hash))) throw sponsorFailure(error);
  }
  return hash;
}

/** Waits until the chain shows an operation's nonce as spent. The bundler's receipt is only a hint to look sooner. */
async function waitUntilMined(
  reader: PublicClient,
  { account }: Wallet,
  sponsor: Sponsor,
  nonce: number,
  hash: Hash,
): Promise<void> {
  async function waitAndCheck(attempt: number): Promise<true | undefined> {
    // The wait comes first, since an operation that was just sent cannot have been mined. It grows to the chain's pace.
    const paceMs = pollIntervalOf(reader);
    const waitMs = backoffMs(attempt / 2, 100);
    await sleep(Math.min(paceMs, waitMs));
    const hasReceipt = await bundlerOf(sponsor)
      .request({ method: 'eth_getUserOperationReceipt', params: [hash] })
      .then(Boolean, () => false);
    if (!hasReceipt && waitMs < paceMs) return undefined;
    chainReaderOf(reader)?.refresh();
    return (await readOperationNonce(reader, account.address)) > nonce ? true : undefined;
  }
  const isMined = await poll(waitAndCheck, { intervalMs: 0, timeoutMs: TIMEOUT_MS });
  if (!isMined) throw new SponsorError(t('The sponsor has not got the transaction mined.'));
}

/**
 * Has the sponsor pay for a call. Returns false, having sent nothing, if the account's own transaction for the call is
 * still pending.
 *
 * @throws {SponsorError} If the sponsor cannot or will not pay.
 */
export async function sendSponsored(
  reader: PublicClient,
  wallet: Wallet,
  sponsor: Sponsor,
  intent: Intent,
): Promise<boolean> {
  const { address } = wallet.account;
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
    if (sends === MAX_SENDS) throw new RevertedError();
    if (delegation === 'another')
      throw new SponsorError(t('This account delegates to another contract, so the sponsor cannot be used.'));

    const earlier = attempt?.operation?.nonce === nonce ? attempt.operation.hash : undefined;
    const nonces = { accountNonce, nonce, delegatesAt: delegation === 'none' ? accountNonce : undefined };
    const hash =
      earlier && (await isKnownToBundler(sponsor, earlier))
        ? earlier
        : await send(reader, wallet, sponsor, intent, nonces);
    await waitUntilMined(reader, wallet, sponsor, nonce, hash);
  }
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
