import { formatEther, withTimeout } from 'viem';
import { larger } from '../../lib/base/bigints';
import { ExplainedError } from '../../lib/base/errors';
import { describeError } from '../../lib/chain/describe-error';
import { connectToSponsor } from '../../lib/chain/send/sponsor/sponsor-client';
import { SponsorOutage, sponsorFailure } from '../../lib/chain/send/sponsor/sponsor-error';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { checksFor } from '../../lib/doctor/run-checks';
import type { Service } from '../service';

/** The doctor's checks of the services that a first guess needs, and that take no proof. */
const CHECKS = ['decryption', 'routes', 'bundler'];

/** What the network's services said is used again for this long, so that nobody can make requests of them through us. */
const MAX_AGE_MS = 10_000;

/** A network that takes longer than this to answer counts as down. */
const TIMEOUT_MS = 15_000;

/** The body of the health route's answer. */
export interface Health {
  /** Whether a newcomer could start a game right now. If not, `reason` says why. */
  canStart: boolean;
  reason?: string;
  freeDecks: number | undefined;
  /** What is left of today's budget, in ETH. */
  budgetLeft: string;
}

async function whySponsorFails({
  network: { reader, deployment },
  ledger,
  policy,
}: Service): Promise<string | undefined> {
  if (!deployment.sponsor) return undefined;
  // Any answer shows that the paymaster service is there, even one that it has no such method.
  const failure = await connectToSponsor(deployment.sponsor)
    .paymaster.request({ method: 'eth_chainId' } as never)
    .then(() => undefined, sponsorFailure);
  if (failure instanceof SponsorOutage) return failure.message;
  const { paymaster } = ledger.books;
  if (!paymaster) return undefined;
  const deposit = await reader.readContract({ ...ENTRY_POINT, functionName: 'balanceOf', args: [paymaster] });
  return deposit < (await policy.priceOfGame()) ? "The paymaster's deposit cannot pay for a game." : undefined;
}

async function whyNetworkFails(service: Service): Promise<string | undefined> {
  const { network, policy } = service;
  await policy.catchUp();
  const checks = Object.values(checksFor(network)).filter(({ id }) => CHECKS.includes(id));
  const results = await Promise.all(checks.map(({ run }) => run({ network, account: null })));
  return results.find(({ status }) => status !== 'ok')?.detail ?? whySponsorFails(service);
}

/** Returns a function that says whether a newcomer could start. No deck need be free for that. */
export function createHealthCheck(service: Service): () => Promise<Health> {
  const { network, ledger, policy, keeper } = service;
  let last: { at: number; reason: Promise<string | undefined> } | undefined;

  async function whyNot(): Promise<string | undefined> {
    if (!last || performance.now() - last.at > MAX_AGE_MS)
      last = { at: performance.now(), reason: whyNetworkFails(service) };
    return (await last.reason) ?? (network.deployment.sponsor && policy.whyNewcomerIsRefused());
  }

  return async () => {
    const reason = await withTimeout(whyNot, {
      timeout: TIMEOUT_MS,
      errorInstance: new ExplainedError('The network is too slow to answer.'),
    }).catch(describeError);
    const budgetLeft = formatEther(larger(0n, ledger.room));
    return { canStart: reason === undefined, reason, freeDecks: keeper.supply?.pool.free, budgetLeft };
  };
}
