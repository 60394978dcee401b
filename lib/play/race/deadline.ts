import { readStandings } from '../../chain/contracts/race';
import { revertName } from '../../chain/node/failures';
import { WaitingError } from '../reasons';
import type { GameSnapshot } from '../snapshot';

/**
 * Sends a call that a race refuses once it is over, and returns whether it came in time. A call that missed the deadline
 * is no fault, since the game's next step ends the board.
 */
export async function sendInTime(
  { session, game, standings }: GameSnapshot,
  send: () => Promise<unknown>,
): Promise<boolean> {
  try {
    await send();
    return true;
  } catch (error) {
    const now = standings && (await readStandings(session.network, game.address).catch(() => null));
    if (now?.isOver) return false;
    throw revertName(error) === 'RaceOver' ? new WaitingError({ code: 'next-block' }) : error;
  }
}
