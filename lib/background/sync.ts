import { readChainTime } from '../chain/clock';
import { isTransient } from '../chain/describe-error';
import { DEVNET_CHAIN_ID } from '../chain/devnet';
import { fundOnDevnet } from '../chain/devnet-client';
import { isStarting } from '../chain/failures';
import { nowInSeconds } from '../permits/status';
import { advanceGame } from '../play/advance';
import { makePads, needsPads } from '../play/pads';
import { isFinal } from '../play/rewind';
import { archiveGames } from '../play/seat';
import { type Session, seatOf, updateSeat } from '../play/session';
import { discoverGames } from '../play/start';
import { lowBalance } from '../wallet/balance';
import type { Background } from './background';
import { connect } from './connect';
import { followComputing } from './follow-computing';
import { COMPUTING_JOB, gameJob, padsJob } from './job-names';

/** Whether the player has enough for gas, after a visit to the faucet if there is one and it is needed. */
export async function ensureFunds({ network, player }: Session): Promise<boolean> {
  const { reader, deployment } = network;
  const [balance, low] = await Promise.all([reader.getBalance({ address: player }), lowBalance(reader)]);
  if (balance >= low || !deployment.tier || deployment.chainId !== DEVNET_CHAIN_ID) return balance >= low;
  await fundOnDevnet(deployment.urls.rpc, player);
  return true;
}

async function refillPads(background: Background, session: Session): Promise<void> {
  if (!needsPads(seatOf(session))) return;
  try {
    await makePads(session, background.prove, (padStep) => background.setLive({ padStep }));
  } finally {
    background.setLive({ padStep: null });
  }
  background.wake();
}

async function reach(background: Background): Promise<Session> {
  try {
    const session = await connect(background);
    const [hasFunds, chainTime] = await Promise.all([ensureFunds(session), readChainTime(session.network)]);
    // Whole seconds jitter, and each change would be a new view.
    if (Math.abs(chainTime - background.chainTime) > 2) background.setLive({ clockOffset: chainTime - nowInSeconds() });
    await discoverGames(session);
    background.setLive({ connection: 'online', lowOnFunds: hasFunds ? null : session.player });
    return session;
  } catch (error) {
    if (isTransient(error)) background.setLive({ connection: isStarting(error) ? 'starting' : 'offline' });
    throw error;
  }
}

/** Checks in with the network, then sets going whatever is owed to the active account. */
export async function sync(background: Background): Promise<void> {
  const { jobs } = background;
  const session = await reach(background);
  await updateSeat(session, (seat, state) =>
    archiveGames(state, seat, (game) => !Object.values(seat.shown).includes(game.id) && isFinal(game)),
  );
  for (const { id } of seatOf(session).games) jobs.start(gameJob(id), () => advanceGame(session, id));
  jobs.start(padsJob(session.player), () => refillPads(background, session));
  if (session.network.deployment.tier === 'fhe') jobs.start(COMPUTING_JOB, () => followComputing(background, session));
}
