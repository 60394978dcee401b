import { formatEther } from 'viem';
import { nowInSeconds } from '../../base/clock';
import { isOutdated } from '../../chain/deployment';
import { MAX_HEAD_AGE_SECONDS, readChainTime } from '../../chain/node/chain-time';
import { pollIntervalOf } from '../../chain/node/clients';
import { isDevnetStarting, nodeFailureOf } from '../../chain/node/failures';
import { dayOf } from '../../game/day';
import { RULES } from '../../game/mode';
import { catchUp } from '../../history/catch-up';
import { DEVNET_ID } from '../../networks/records';
import { advanceGame } from '../../play/advance';
import { estimateGameGas } from '../../play/cost';
import { discoverGames } from '../../play/discover';
import { archiveFinalGames, gamesBefore, gamesToFollow } from '../../play/follow';
import { phaseOf } from '../../play/phase';
import { refreshStandings } from '../../play/race/standings';
import type { Game } from '../../play/records';
import { shownGame } from '../../play/seat';
import { type Session, seatOf } from '../../play/session';
import { relayerRefusal } from '../../play/start';
import { accountAt, sponsorOf } from '../../wallet/account';
import { ensureFunds } from '../../wallet/balance';
import type { RuntimeState } from '../runtime-state';
import type { Services } from '../services';
import { activeSeat, currentData } from '../state/current';
import type { NetworkData } from '../state/state';
import { followComputing } from './follow-computing';
import { startPayments } from './follow-payments';
import { COMPUTING_JOB, catchUpJob, gameJob, jobsOf, SYNC_JOB } from './job-names';

/** How often an open page causes a sync while nothing is under way. */
const IDLE_SYNC_INTERVAL_MS = 20_000;

/** This is the pace while another player draws the word of the game on show. */
const DRAWING_SYNC_INTERVAL_MS = 14_000;

/** A race on show is watched in a cheaper way, which starts a sync whenever the race changes. */
const RACE_SYNC_INTERVAL_MS = 60_000;

/** Whether an open page's tick should start a sync. A job that is running follows the chain by itself. */
export function isSyncDue({ vault, runtime, jobs }: Pick<Services, 'vault' | 'runtime' | 'jobs'>): boolean {
  if (vault.isLocked || jobs.isRunning(SYNC_JOB)) return false;
  // A devnet that is down is retried on every tick, since asking it costs nothing.
  if (vault.state.currentNetwork === DEVNET_ID && jobs.failureOf(SYNC_JOB)) return true;
  const failure = jobsOf(activeSeat(currentData(vault.state)))
    .map((name) => (jobs.isRunning(name) ? undefined : jobs.failureOf(name)))
    .find((found) => found?.transient);
  return Date.now() >= (failure?.retryAt ?? runtime.facts.syncAt);
}

/** Corrects the offset between this machine's clock and the chain's, if the two have drifted apart. */
function followClock(runtime: RuntimeState, chainTime: number): void {
  // The newest block is always somewhat old, which says nothing about this machine's clock.
  const age = runtime.chainTime - chainTime;
  if (age < -2 || age > MAX_HEAD_AGE_SECONDS) runtime.set({ clockOffset: chainTime - nowInSeconds() });
}

type Dependencies = Pick<Services, 'runtime' | 'jobs' | 'wake' | 'wallets' | 'memory'>;

/** Starts a job for each game that is due one and is not yet in `started`, and adds its id there. */
function startGames({ jobs, runtime }: Dependencies, session: Session, turn: number, started: Set<string>): void {
  const seat = seatOf(session);
  const failed = seat.games.filter(({ id }) => jobs.failureOf(gameJob(id)));
  for (const game of [...gamesToFollow(seat, runtime.chainTime, turn), ...failed]) {
    if (started.has(game.id)) continue;
    started.add(game.id);
    jobs.start(gameJob(game.id), async () => {
      for (const other of gamesBefore(seat, game)) await jobs.finished(gameJob(other.id));
      await advanceGame(session, game.id);
    });
  }
}

/** How long an open page that shows this game may go without a sync, if nothing is under way. */
function idleIntervalMs(shown: Game | undefined): number {
  if (shown?.draw) return DRAWING_SYNC_INTERVAL_MS;
  const standings = shown?.race?.standings;
  // A turn to reveal a race's word comes with time alone, which only a sync notices.
  const isWatched = standings && (!standings.isOver || shown.ending?.settled);
  return isWatched ? RACE_SYNC_INTERVAL_MS : IDLE_SYNC_INTERVAL_MS;
}

/**
 * Reads the account's state, and starts its games' jobs. All the reads begin together, so that one request carries
 * them.
 */
async function readChain(services: Dependencies, session: Session<NetworkData>): Promise<void> {
  const { runtime } = services;
  const funding = ensureFunds(session);
  const funded: Session = { ...session, wallet: () => funding.then(session.wallet) };
  const turn = services.memory.nextTurn();
  const started = new Set<string>();
  startGames(services, funded, turn, started);
  // A sponsored player is shown no price, and the estimates behind one are heavy work for a node.
  const sponsor = sponsorOf(accountAt(session.store.state.accounts, session.player), session.network.deployment);
  const [{ isLow, gasPrice }, chainTime, gas] = await Promise.all([
    funding,
    readChainTime(session.network),
    sponsor ? null : estimateGameGas(session, dayOf(runtime.chainTime)),
    discoverGames(session),
    refreshStandings(session, shownGame(seatOf(session))),
  ]);
  startGames(services, funded, turn, started);
  followClock(runtime, chainTime);
  const games = seatOf(session).games.map((game) => ({ mode: game.mode, phase: phaseOf(game, chainTime) }));
  const awaitsRelayer = games.some(({ phase }) => phase.name === 'awaiting-word');
  const relayerRefusesUntil = awaitsRelayer ? await relayerRefusal(session, chainTime) : null;
  const expectsRelayer = games.some(({ mode, phase }) =>
    phase.name === 'awaiting-word'
      ? chainTime < phase.overdueAt
      : phase.name === 'starting' && RULES[mode].wordFrom === 'relayer',
  );
  runtime.set({
    connection: 'online',
    relayerRefusesUntil,
    lowOnFunds: isLow ? session.player : null,
    prices: gas && { gas, etherPerGas: Number(formatEther(gasPrice)) },
    syncAt:
      Date.now() +
      (expectsRelayer ? pollIntervalOf(session.network.reader) : idleIntervalMs(shownGame(seatOf(session)))),
  });
}

/**
 * Runs one sync. A sync connects to the current network, reads the active account's balance and games, and starts a job
 * for each game that is due one, and for each payment. On an outdated deployment, only payments go on.
 */
export async function sync({ connect, ...services }: Dependencies & Pick<Services, 'connect'>): Promise<void> {
  const { runtime, jobs } = services;
  runtime.set({ syncAt: Date.now() + IDLE_SYNC_INTERVAL_MS, raceReadAt: Date.now() });
  try {
    const session = await connect();
    startPayments(services, session);
    if (isOutdated(session.network.deployment)) {
      followClock(runtime, await readChainTime(session.network));
      runtime.set({ connection: 'online' });
      return;
    }
    await archiveFinalGames(session);
    await readChain(services, session);
    if (seatOf(session).backlog) jobs.start(catchUpJob(session.player), () => catchUp(session));
    if (session.network.deployment.tier === 'fhe')
      jobs.start(COMPUTING_JOB, () => followComputing({ runtime, jobs }, session));
  } catch (error) {
    if (nodeFailureOf(error) === 'down') runtime.set({ connection: isDevnetStarting(error) ? 'starting' : 'offline' });
    throw error;
  }
}
