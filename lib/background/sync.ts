import { nowInSeconds } from '../base/clock';
import { readChainTime } from '../chain/clock';
import { isTransient } from '../chain/describe-error';
import { isStarting } from '../chain/failures';
import { advanceGame } from '../play/advance';
import { isFinal } from '../play/rewind';
import { archiveGames } from '../play/seat';
import { type Session, seatOf, updateSeat } from '../play/session';
import { discoverGames, relayerRefusal } from '../play/start';
import { ensureFunds } from '../wallet/balance';
import { followComputing } from './follow-computing';
import { COMPUTING_JOB, gameJob, padsJob } from './job-names';
import type { Services } from './services';

async function reach({ connect, live }: Pick<Services, 'connect' | 'live'>): Promise<Session> {
  try {
    const session = await connect();
    const [hasFunds, chainTime] = await Promise.all([
      ensureFunds(session),
      readChainTime(session.network),
      discoverGames(session),
    ]);
    // Whole seconds jitter, and each change would be a new view.
    if (Math.abs(chainTime - live.chainTime) > 2) live.set({ clockOffset: chainTime - nowInSeconds() });
    const awaitsRelayer = seatOf(session).games.some(({ awaitsRelayerSince }) => awaitsRelayerSince !== null);
    const relayerRefusesUntil = awaitsRelayer ? await relayerRefusal(session, chainTime) : null;
    live.set({ connection: 'online', relayerRefusesUntil, lowOnFunds: hasFunds ? null : session.player });
    return session;
  } catch (error) {
    if (isTransient(error)) live.set({ connection: isStarting(error) ? 'starting' : 'offline' });
    throw error;
  }
}

/** Checks in with the network, then sets going whatever is owed to the active account. */
export async function sync({
  connect,
  live,
  jobs,
  refillPads,
  wake,
}: Pick<Services, 'connect' | 'live' | 'jobs' | 'refillPads' | 'wake'>): Promise<void> {
  const session = await reach({ connect, live });
  await updateSeat(session, (seat, state) =>
    archiveGames(state, seat, (game) => !Object.values(seat.shown).includes(game.id) && isFinal(game)),
  );
  const { games } = seatOf(session);
  for (const { id, mode, address } of games) {
    // A new Solo game is far cheaper once the last is revealed, so it lets the work in hand on that finish.
    const before =
      mode === 'solo' && !address
        ? games.filter((other) => other.mode === mode && other.ending?.settled === false)
        : [];
    jobs.start(gameJob(id), async () => {
      for (const other of before) await jobs.finished(gameJob(other.id));
      await advanceGame(session, id);
    });
  }
  jobs.start(padsJob(session.player), async () => void ((await refillPads(session)) && wake()));
  if (session.network.deployment.tier === 'fhe')
    jobs.start(COMPUTING_JOB, () => followComputing({ live, jobs }, session));
}
