// A game that started when no word was ready gets one from a draw, which takes a few transactions.

import { factoryOf } from '../chain/contracts/factory';
import { listPlayers } from '../chain/contracts/game';
import { type PendingDraw, readDraw } from '../chain/contracts/supply';
import { pollIntervalOf } from '../chain/node/clients';
import { withDrawGas } from '../chain/send/draw-gas';
import { recoverDeckFor } from './decks';
import { WaitingError } from './reasons';
import type { Purpose } from './records';
import { gameOf, seatOf, transactFor, updateGame } from './session';
import type { GameSnapshot, GameStep } from './snapshot';

/** Each player has this many seconds to take a step, or on a slow chain this many of its polling intervals. */
const TURN = { seconds: 20, polls: 15 };

/** The players beyond this many share the last turn. */
const MAX_TURNS = 50;

export const drawPurpose = (stepsLeft: number): Purpose => ({ kind: 'draw', id: `draw ${stepsLeft}` });

/**
 * Whether it falls to this player to take the next step. If all the players of a shared game sent each step, all but one
 * would pay for nothing. So the first to join draws, and the others take over in order while no step comes.
 */
async function hasTurn({ session, stored, game, chainTime }: GameSnapshot, since: number): Promise<boolean> {
  if (game.invitee || stored.attempt?.purpose.kind === 'draw') return true;
  const { network, player } = session;
  const place = (await listPlayers(network, game.address, 0, MAX_TURNS)).indexOf(player);
  const turnSeconds = Math.max(TURN.seconds, (TURN.polls * pollIntervalOf(network.reader)) / 1000);
  return chainTime >= since + (place < 0 ? MAX_TURNS : place) * turnSeconds;
}

async function takeStep({ session, stored, game }: GameSnapshot, draw: PendingDraw): Promise<void> {
  const { network, player } = session;
  const { stepsLeft, steps, isAlone } = draw;
  const mayRecover = isAlone && stepsLeft === steps && stored.attempt?.purpose.kind !== 'draw';
  if (mayRecover && (await recoverDeckFor(session, stored.id, game.address))) return;
  const call = { ...factoryOf(network), functionName: 'drawWord', args: [game.address, stepsLeft] };
  await transactFor(session, gameOf(seatOf(session), stored.id), drawPurpose(stepsLeft), {
    call: () => withDrawGas(network, player, call),
    isDone: async () => (await readDraw(network, game.address)).stepsLeft !== stepsLeft,
  });
}

/** The next thing to do for a game whose word is still to be drawn. There is nothing while it is another player's turn. */
export async function drawingStep(snapshot: GameSnapshot): Promise<GameStep | undefined> {
  const { session, stored, game, chainTime } = snapshot;
  const draw = await readDraw(session.network, game.address);
  const { stepsLeft, steps } = draw;
  // The draw was read after the game, and has ended in between. A node that lies could also say so without end.
  if (stepsLeft === 0) throw new WaitingError({ code: 'next-block' });
  if (stored.draw?.stepsLeft !== stepsLeft)
    return () =>
      updateGame(session, stored.id, (draft) => {
        draft.draw = { stepsLeft, steps, since: chainTime };
      });
  return (await hasTurn(snapshot, stored.draw.since)) ? () => takeStep(snapshot, draw) : undefined;
}
