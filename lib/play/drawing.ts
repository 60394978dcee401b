// A game that started when no word was ready gets one from a draw, which takes a few transactions.

import { factoryOf } from '../chain/contracts/factory';
import { listPlayers } from '../chain/contracts/game';
import { type PendingDraw, readDraw } from '../chain/contracts/supply';
import { pollIntervalOf } from '../chain/node/clients';
import { isMissingContract } from '../chain/node/failures';
import { withDrawGas } from '../chain/send/draw-gas';
import { recoverDeckFor } from './decks';
import { WaitingError } from './reasons';
import type { Game, Purpose } from './records';
import { noteMissingWord } from './seat';
import type { Session } from './session';
import { gameOf, seatOf, transactFor, updateGame } from './session';
import type { GameSnapshot, GameStep } from './snapshot';

/** Each player has this many seconds to take a step, or on a slow chain this many of its polling intervals. */
const TURN = { seconds: 20, polls: 15 };

/** The players beyond this many share the last turn. */
const MAX_TURNS = 50;

export const drawPurpose = (stepsLeft: number): Purpose => ({ kind: 'draw', id: `draw ${stepsLeft}` });

/** A draw as the chain has it, with the player's place among those who could take its steps. */
export interface DrawState extends PendingDraw {
  place: number;
}

/** Reads the draw that a stored game is waiting for, if it is waiting for one that the chain has. */
export async function findDraw({ network, player }: Session, { address, draw }: Game): Promise<DrawState | undefined> {
  if (!address || !draw) return undefined;
  try {
    const [pending, players] = await Promise.all([
      readDraw(network, address),
      listPlayers(network, address, 0, MAX_TURNS),
    ]);
    return { ...pending, place: players.includes(player) ? players.indexOf(player) : MAX_TURNS };
  } catch (error) {
    if (isMissingContract(error)) return undefined;
    throw error;
  }
}

/**
 * Whether it falls to this player to take the next step. If all the players of a shared game sent each step, all but one
 * would pay for nothing. So the first to join draws, and the others take over in order while no step comes.
 */
function hasTurn({ session, stored, chainTime }: GameSnapshot, place: number, since: number): boolean {
  const turnSeconds = Math.max(TURN.seconds, (TURN.polls * pollIntervalOf(session.network.reader)) / 1000);
  return stored.attempt?.purpose.kind === 'draw' || chainTime >= since + place * turnSeconds;
}

async function takeStep({ session, stored, game }: GameSnapshot, draw: PendingDraw): Promise<void> {
  const { network, player } = session;
  const { stepsLeft, steps, isAlone } = draw;
  const mayRecover = isAlone && stepsLeft === steps && stored.attempt?.purpose.kind !== 'draw';
  if (mayRecover && (await recoverDeckFor(session, stored.id, game.address))) return;
  const call = { ...factoryOf(network), functionName: 'drawWord', args: [game.address, stepsLeft] };
  await transactFor(session, gameOf(seatOf(session), stored.id), drawPurpose(stepsLeft), {
    call: async () => ({ ...(await withDrawGas(network, player, call)), bundledGas: network.host.bundledStepGas }),
    isDone: async () => (await readDraw(network, game.address)).stepsLeft !== stepsLeft,
  });
}

/** The next thing to do for a game whose word is still to be drawn. There is nothing while it is another player's turn. */
export function drawingStep(snapshot: GameSnapshot, draw: DrawState | undefined): GameStep | undefined {
  const { session, stored, game, chainTime } = snapshot;
  if (!stored.draw) return () => updateGame(session, stored.id, (draft) => noteMissingWord(draft, game));
  // A node has shown the game without a word, and its draw as over or missing.
  if (!draw?.stepsLeft) throw new WaitingError({ code: 'next-block' });
  const { stepsLeft, steps, place } = draw;
  if (stored.draw.stepsLeft !== stepsLeft)
    return () =>
      updateGame(session, stored.id, (draft) => {
        draft.draw = { stepsLeft, steps, since: chainTime };
      });
  return hasTurn(snapshot, place, stored.draw.since) ? () => takeStep(snapshot, draw) : undefined;
}
