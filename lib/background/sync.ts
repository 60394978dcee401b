import { readChainTime } from '../chain/clock';
import { DEVNET_CHAIN_ID } from '../chain/devnet';
import { fundOnDevnet } from '../chain/devnet-client';
import { isStarting } from '../chain/failures';
import { isTransient } from '../errors/describe';
import { nowInSeconds } from '../permits/status';
import { advanceGame } from '../play/advance';
import { makePads, needsPads } from '../play/pads';
import { archiveGames } from '../play/seat';
import { type Session, seatOf, updateSeat } from '../play/session';
import { discoverGames } from '../play/start';
import { LOW_BALANCE } from '../wallet/balance';
import type { Background } from './background';
import { connect } from './connect';

export const SYNC_JOB = 'sync';
export const padsJob = (player: string): string => `pads ${player}`;
export const gameJob = (id: string): string => `game ${id}`;

/** The player's balance, after a visit to the faucet if there is one and it is needed. */
export async function fundedBalance({ network, player }: Session): Promise<bigint> {
  const { reader, deployment } = network;
  const balance = await reader.getBalance({ address: player });
  if (balance >= LOW_BALANCE || deployment.chainId !== DEVNET_CHAIN_ID) return balance;
  await fundOnDevnet(deployment.urls.rpc, player);
  return reader.getBalance({ address: player });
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
    const [balance, chainTime] = await Promise.all([fundedBalance(session), readChainTime(session.network)]);
    // Whole seconds jitter, and each change would be a new view.
    if (Math.abs(chainTime - background.chainTime) > 2) background.setLive({ clockOffset: chainTime - nowInSeconds() });
    await discoverGames(session);
    background.setLive({ connection: 'online', balance: { of: session.player, wei: balance } });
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
    archiveGames(state, seat, ({ id, ending }) => !Object.values(seat.shown).includes(id) && ending?.settled === true),
  );
  for (const { id } of seatOf(session).games) jobs.start(gameJob(id), () => advanceGame(session, id));
  jobs.start(padsJob(session.player), () => refillPads(background, session));
}
