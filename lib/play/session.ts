import type { Address } from 'viem';
import type { State } from '../background/state';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import type { Network, Wallet } from '../chain/clients';
import { deploymentId } from '../chain/deployment';
import { type Intent, transact } from '../chain/transact';
import type { Vault } from '../vault/vault';
import type { Game, Seat } from './records';
import { findSeat } from './seat';

/** One account on a network that has just answered. */
export interface Session {
  /** It throws {@link ObsoleteError} once the player has switched to another network. */
  vault: Pick<Vault, 'state' | 'update'>;
  network: Network;
  player: Address;
  /** May prompt, if an outside wallet holds the key. Ask only when there is something to sign. */
  wallet(): Promise<Wallet>;
}

/** The seat or game that some work was for has been removed, as by a reset of the chain or a change of network. */
export class ObsoleteError extends ExplainedError {
  override name = 'ObsoleteError';
}

/** The session's seat, in the saved state or in a draft of it. */
export function seatOf(session: Session, state: State = session.vault.state): Seat {
  const seat = findSeat(state, deploymentId(session.network.deployment), session.player);
  if (!seat) throw new ObsoleteError(t('The chain was reset. Try again.'));
  return seat;
}

export function gameOf(seat: Seat, id: string): Game {
  const game = seat.games.find((candidate) => candidate.id === id);
  if (!game) throw new ObsoleteError(t('This game is gone. Start another.'));
  return game;
}

export function updateSeat(session: Session, change: (seat: Seat, state: State) => void): Promise<void> {
  return session.vault.update((state) => change(seatOf(session, state), state));
}

export function updateGame(session: Session, id: string, change: (game: Game, seat: Seat) => void): Promise<void> {
  return updateSeat(session, (seat) => change(gameOf(seat, id), seat));
}

/** Sends one of a game's transactions, and records it with the game so that it is never sent twice. */
export async function transactFor(
  session: Session,
  game: Game,
  purpose: string,
  intent: Pick<Intent, 'call' | 'isDone'>,
): Promise<void> {
  await transact(session.network.reader, await session.wallet(), {
    ...intent,
    attempt: game.attempt?.purpose === purpose ? game.attempt : undefined,
    record: (attempt) =>
      updateGame(session, game.id, (draft) => {
        draft.attempt = { ...attempt, purpose };
      }),
  });
}
