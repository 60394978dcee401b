// A chain can take back its last blocks. The stored game then follows it, and sends again what was undone.
// A node that lags cannot cause this: nothing is read at a block before the one that the seat was stored at.

import { nowInSeconds } from '../base/clock';
import { addNotice } from '../base/notices';
import { guessHashOf } from '../chain/contracts/board';
import { holdsDeck } from '../chain/contracts/supply';
import { RULES } from '../game/mode';
import { outcomeOf } from './outcome';
import type { Game, Move, Seat } from './records';
import { movesOf, noteMissingWord } from './seat';
import { gameOf, type Session, updateGame, updateSeat } from './session';
import type { GameSnapshot, GameStep } from './snapshot';
import { setMoves } from './waiting-moves';

/** How long a settled game is still compared with the chain. */
export const FINAL_AFTER_SECONDS = 5 * 60;

/** Whether a game has been settled for so long that it is no longer compared with the chain. */
export function isFinal({ ending, settledAt }: Game): boolean {
  return ending?.settled === true && nowInSeconds() >= (settledAt ?? 0) + FINAL_AFTER_SECONDS;
}

/** How many of the stored rows the chain still has, just as they were read. */
function rowsKept(stored: Game, snapshot: GameSnapshot | undefined): number {
  const lost = stored.receipts.findIndex(({ result, guessHash }, index) => {
    const row = snapshot?.board.rows[index];
    return row?.result !== result || (guessHash !== undefined && guessHash !== guessHashOf(row));
  });
  return lost < 0 ? stored.rows.length : lost;
}

/** Whether the stored game has a board, a word, a row or an ending that the chain no longer has. */
function isAhead(stored: Game, snapshot: GameSnapshot | undefined): boolean {
  if (!snapshot || rowsKept(stored, snapshot) < stored.rows.length) return true;
  const { game, board } = snapshot;
  const isRelayed = RULES[game.mode].wordFrom === 'relayer';
  if (isRelayed && !game.word && !game.voidReason && stored.awaitsRelayerSince === null) return true;
  const isUpToDate = board.rows.length === stored.rows.length;
  return stored.ending !== null && isUpToDate && !outcomeOf(snapshot, stored.rows);
}

function rewind(seat: Seat, game: Game, snapshot: GameSnapshot | undefined): void {
  const kept = rowsKept(game, snapshot);
  // Each lost guess is sent again with the same bytes. If the first transaction returns too, the contract refuses the
  // second. If its pad is gone, it gets a fresh one.
  const undone = game.rows.slice(kept).map(({ word }, index): Move | null => {
    const sent = game.receipts[kept + index]?.sent;
    return sent ? { stage: 'sending', word, ...sent } : null;
  });
  const surrender = game.ending?.result === 'gave-up' ? [{ stage: 'giving-up' } as const] : [];
  const moves = [...undone, ...surrender, ...movesOf(game)];
  // Only the device that played a row can send it again, and the moves behind it must not slide into its place.
  const gap = moves.indexOf(null);
  setMoves(
    game,
    moves.slice(0, gap < 0 ? undefined : gap).filter((move) => move !== null),
  );
  Object.assign(game, {
    rows: game.rows.slice(0, kept),
    receipts: game.receipts.slice(0, kept),
    seenRows: Math.min(game.seenRows, kept),
    awaitsRelayerSince: null,
    ending: null,
    settledAt: null,
    attempt: null,
  } satisfies Partial<Game>);
  if (snapshot) {
    noteMissingWord(game, snapshot.game);
    return;
  }
  delete game.draw;
  seat.knownGames = Math.min(seat.knownGames, game.position ?? seat.knownGames);
  game.address = null;
  game.position = null;
}

/** The step that winds the stored game back, if it is ahead of the chain. `snapshot` is undefined if its board is gone. */
export function rewindStep(session: Session, stored: Game, snapshot: GameSnapshot | undefined): GameStep | undefined {
  if (!isAhead(stored, snapshot)) return undefined;
  return () =>
    updateSeat(session, (seat, state) => {
      rewind(seat, gameOf(seat, stored.id), snapshot);
      addNotice(state, { code: 'chain-rewound' });
    });
}

/** The step that unsettles a game whose deck had gone back, if the chain has undone that. Its board may be unchanged. */
export async function deckRewindStep(
  session: Session,
  { id, address, isDeckBack }: Game,
): Promise<GameStep | undefined> {
  if (!isDeckBack || !address || !(await holdsDeck(session.network, address))) return undefined;
  return () =>
    updateGame(session, id, (game) => {
      if (game.ending) game.ending.settled = false;
      game.isDeckBack = false;
      game.settledAt = null;
      game.attempt = null;
    });
}
