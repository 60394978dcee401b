// How a browser comes by a pad of its own for a board's next guess.

import { type ChainBoard, readBoard } from '../../chain/contracts/board';
import { findOwnPermit, withOwnPermit } from '../../permits/own-permit';
import { sendInTime } from '../race/deadline';
import { GameError, WaitingError } from '../reasons';
import { seatOf, transactFor } from '../session';
import { buildCall, type GameSnapshot, type GameStep } from '../snapshot';
import { confirmPad } from './confirm-pad';
import type { ReadyPad } from './pad-keeper';

/**
 * Whether this browser may use the board's pad. After a reorganisation, a host that takes no seed can deal a used pad
 * again, under a new nonce.
 */
export async function hasOwnPad({ session, stored, board }: GameSnapshot): Promise<boolean> {
  const isUnused = board.status === 'playing' && !seatOf(session).usedPads.includes(board.pad.handle);
  return isUnused && session.pads.owns(stored.id, board.pad.nonce);
}

/** Has a fresh pad dealt, and returns the board as it then is. It returns undefined if a race has ended first. */
async function dealPad(snapshot: GameSnapshot): Promise<ChainBoard | undefined> {
  const { session, stored, game, board } = snapshot;
  const row = stored.rows.length;
  if (!(await session.pads.mayReplace(stored.id, row, board.pad.number)))
    throw new GameError({ code: 'row-interrupted' });
  const read = (): Promise<ChainBoard> => readBoard(session.network, game.address, session.player);
  const args = [await session.pads.nonceFor(stored.id)];
  const isInTime = await sendInTime(snapshot, () =>
    transactFor(
      session,
      stored,
      { kind: 'pad', id: `dealPad ${board.pad.number} ${row}`, row },
      {
        // All the pads of one row share a spending limit, however many a node claims have been replaced.
        step: { id: `${stored.id} dealPad ${row}` },
        call: () => buildCall(snapshot, { functionName: 'dealPad', call: () => ({ args }) }),
        isDone: () => read().then((now) => now.pad.number !== board.pad.number || now.status !== 'playing'),
      },
    ),
  );
  return isInTime ? read() : undefined;
}

/** Keeps the unsealed value of a board's own pad, once the pad is known to be the contract's. */
export async function keepPad(snapshot: GameSnapshot, value: bigint): Promise<ReadyPad> {
  const { session, stored, board } = snapshot;
  await confirmPad(snapshot);
  const pad = { handle: board.pad.handle, value };
  session.pads.setReady(stored.id, pad);
  return pad;
}

/** Unseals a board's own pad, unless its value is kept already. */
export async function unsealPad(snapshot: GameSnapshot): Promise<ReadyPad> {
  const { session, stored, board } = snapshot;
  const ready = session.pads.readyFor(stored.id);
  if (ready?.handle === board.pad.handle) return ready;
  const [value] = await withOwnPermit(session, (permit) => session.network.fhe.unseal(permit, [board.pad.handle]));
  return keepPad(snapshot, value);
}

/**
 * Returns this browser's own pad for the board's next row, and has one dealt if need be. It returns undefined if the
 * board has moved on meanwhile.
 */
export async function readyPad(snapshot: GameSnapshot): Promise<ReadyPad | undefined> {
  if (await hasOwnPad(snapshot)) return unsealPad(snapshot);
  const board = await dealPad(snapshot);
  if (board?.status !== 'playing' || board.rows.length !== snapshot.board.rows.length) return undefined;
  const dealt = { ...snapshot, board };
  // The pause before the next try lets one of two devices go first.
  if (!(await hasOwnPad(dealt))) throw new WaitingError({ code: 'pad-replaced' });
  return unsealPad(dealt);
}

/**
 * The step that gets a pad ready while the player thinks, if it can be done with no prompt. A fresh pad costs gas, so it
 * is asked for only once the player has begun to type.
 */
export async function prepareStep(snapshot: GameSnapshot): Promise<GameStep | undefined> {
  const { session, stored, board, chainTime } = snapshot;
  const { pads, signsUnasked } = session;
  const isWanted = pads.wanted.delete(stored.id);
  const isOwn = await hasOwnPad(snapshot);
  if (isOwn && pads.readyFor(stored.id)?.handle === board.pad.handle) return undefined;
  pads.setReady(stored.id, undefined);
  const isDue = isOwn ? signsUnasked || findOwnPermit(session, chainTime) : isWanted;
  return isDue ? () => readyPad(snapshot) : undefined;
}
