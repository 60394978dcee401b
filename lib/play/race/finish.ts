// What a race needs from a player whose board has ended.

import type { Address } from 'viem';
import type { Standings } from '../../chain/contracts/race';
import { holdsDeck } from '../../chain/contracts/supply';
import type { FheNetwork, SignedValue } from '../../fhe/host';
import { claimWin, type Proof, PUBLISH_GUESSES, REVEAL, withGuesses } from '../proofs';
import type { Ending } from '../records';
import { updateGame } from '../session';
import type { GameSnapshot } from '../snapshot';

/** How long each racer has to reveal the word, settle the seats and give the deck back, before the next one does it. */
const TURN_SECONDS = 20;

/**
 * Whether it falls to this player to do what the end of a race needs. Every racer who is online sees the end at
 * once, and all but one would pay for a transaction that fails. So they take turns, and whoever moved last goes first,
 * being the likeliest to be online.
 */
export function isTurnOf(player: Address, { racers, endsAt }: Standings, chainTime: number): boolean {
  const turn = racers.toSorted((a, b) => b.movedAt - a.movedAt).findIndex((racer) => racer.player === player);
  return chainTime >= endsAt + turn * TURN_SECONDS;
}

/** The calls that publish the player's guesses. */
function showBoard(snapshot: GameSnapshot): Proof[] {
  const { session, stored } = snapshot;
  const isShown = ({ standings }: GameSnapshot): boolean =>
    standings?.racers.some(({ player, shown }) => player === session.player && shown.length > 0) ?? false;
  // The race is complete without this board, so a player who declines just keeps it to themselves.
  const onDeclined = (): Promise<void> =>
    updateGame(session, stored.id, (game) => {
      if (game.race) game.race.showsBoard = false;
      game.attempt = null;
    });
  if (isShown(snapshot)) return [];
  return [
    { ...PUBLISH_GUESSES, onDeclined },
    {
      functionName: 'showBoard',
      isDone: isShown,
      onDeclined,
      ...withGuesses(snapshot, snapshot.board.rows, (rows) => ({ args: [rows.map(({ pad }) => pad)] })),
    },
  ];
}

/** Decrypts the public result of each seat that is not settled, for `settleSeats`. */
export function readSeatResults(
  { fhe }: FheNetwork,
  { racers }: Standings,
): Promise<{ player: Address; guesses: SignedValue }[]> {
  const open = racers.flatMap(({ player, result }) => (result ? [{ player, result }] : []));
  return Promise.all(open.map(async ({ player, result }) => ({ player, guesses: await fhe.decryptSigned(result) })));
}

/** The call that settles the seats of racers who lost, or who left without claiming a win. */
const settleSeats = ({ session }: GameSnapshot, unsettled: Standings): Proof => ({
  functionName: 'settleSeats',
  isDone: ({ standings }) => standings?.isFinal ?? false,
  call: async () => ({ args: [await readSeatResults(session.network, unsettled)] }),
});

/** The calls that a race needs from this player now, in order. A win is claimed at once, since the ranking needs it. */
export function raceProofsDue(snapshot: GameSnapshot, standings: Standings, ending: Ending): Proof[] {
  const { session, stored, board, chainTime } = snapshot;
  const hasTurn = standings.isOver && isTurnOf(session.player, standings, chainTime);
  const reveals = hasTurn && !standings.revealed;
  // A board goes with our own reveal, or else after the word has been read, which the player is waiting to see.
  const mayShow = reveals || (standings.revealed && ending.word !== null);
  const shows = mayShow && stored.race?.showsBoard && board.rows.length > 0;
  return [
    ...(ending.result === 'won' ? [claimWin(snapshot)] : []),
    ...(reveals ? [REVEAL] : []),
    ...(hasTurn && standings.revealed ? [settleSeats(snapshot, standings)] : []),
    ...(shows ? showBoard(snapshot) : []),
  ].filter(({ isDone }) => !isDone(snapshot));
}

/** Whether a race is not over yet, or a racer with an earlier turn may still finish it off. */
export async function awaitsOthers({ session, game, chainTime }: GameSnapshot, standings: Standings): Promise<boolean> {
  if (!standings.revealed || !standings.isFinal) return true;
  return !isTurnOf(session.player, standings, chainTime) && holdsDeck(session.network, game.address);
}
