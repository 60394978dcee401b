import { nowInSeconds } from '../base/clock';
import { holdsDeck } from '../chain/contracts/supply';
import { isDeclined } from '../chain/node/failures';
import type { Call } from '../chain/send/intent';
import { endOfDay } from '../game/day';
import { isWord } from '../game/dictionary';
import { isByDay, RULES } from '../game/mode';
import { returnDeckCall, returnOwnDeck } from './decks';
import { phaseOf } from './phase';
import { checkRelayer, claimWin, disproveWord, mint, type Proof, PUBLISH_GUESSES, REVEAL } from './proofs';
import { awaitsOthers, isTurnOf, raceProofsDue } from './race/finish';
import type { Ending } from './records';
import { canReadWord, readWord } from './secret';
import { gameOf, seatOf, transactFor, updateGame } from './session';
import { buildCall, type GameSnapshot, type GameStep, sendStep } from './snapshot';

/** Whether a win is to go on the leaderboard, which publishes its guesses. */
function isToBeMinted({ session, stored, game }: GameSnapshot, { result, counts }: Ending): boolean {
  if (result !== 'won' || !counts || !session.provesWins()) return false;
  // A guess from another client can be a non-word, and a relayer's own game earns nothing.
  return game.setter !== session.player && stored.rows.every(({ word }) => isWord(word));
}

/** The calls that a finished game still needs, in order. */
function proofsDue(snapshot: GameSnapshot, ending: Ending): Proof[] {
  const { game, board, standings } = snapshot;
  if (standings) return raceProofsDue(snapshot, standings, ending);
  if (game.voidReason) return [];
  const mints = !board.minted && isToBeMinted(snapshot, ending);
  const { wordFrom, showsWord } = RULES[game.mode];
  // A Solo game's deck can serve another game only once this one is revealed.
  const reveals = showsWord === 'after-day' ? mints || !ending.word : showsWord === 'at-once';
  const isNoWord = wordFrom === 'friend' && ending.word !== null && !isWord(ending.word);
  return [
    ...(ending.result === 'won' ? [claimWin(snapshot)] : []),
    ...(reveals ? [REVEAL] : []),
    ...(mints ? [PUBLISH_GUESSES] : []),
    ...(wordFrom === 'relayer' ? [checkRelayer(snapshot)] : []),
    ...(isNoWord && game.word ? disproveWord(snapshot, game.word) : []),
    ...(mints ? [mint(snapshot)] : []),
  ].filter(({ isDone }) => !isDone(snapshot));
}

/**
 * The call that gives the deck back, if that is due. Sent behind the last proof, it saves a sponsored player an
 * operation. If it cannot be built now, the game's last step tries again.
 */
async function deckReturnDue({ session, game, standings, chainTime }: GameSnapshot): Promise<Call[]> {
  const { network, player } = session;
  const mayReturn = game.revealed && (!standings || isTurnOf(player, standings, chainTime));
  if (!mayReturn || !(await holdsDeck(network, game.address))) return [];
  return returnDeckCall(network, game.address).then(
    (call) => [call],
    () => [],
  );
}

/** A step that sends the first proof, and with it those of the others that need not wait for it. */
function provingStep(snapshot: GameSnapshot, first: Proof, others: readonly Proof[]): GameStep {
  const { session, stored } = snapshot;
  const handles = [first, ...others].flatMap((proof) => proof.handles ?? []);
  const later = others.findIndex(({ waitsForEarlier }) => waitsForEarlier);
  async function following(): Promise<Call[]> {
    if (later >= 0) return Promise.all(others.slice(0, later).map((proof) => buildCall(snapshot, proof)));
    const calls = await Promise.all([...others.map((proof) => buildCall(snapshot, proof)), deckReturnDue(snapshot)]);
    return calls.flat();
  }
  async function send(): Promise<void> {
    const publication = handles.length > 0 && session.network.fhe.publication?.(handles);
    if (publication)
      await transactFor(session, stored, { kind: 'call', id: `publish for ${first.functionName}` }, publication);
    await sendStep(snapshot, first, following)();
  }
  return () =>
    send().catch((error: unknown) =>
      first.onDeclined && isDeclined(error) ? first.onDeclined() : Promise.reject(error),
    );
}

/** The next thing that a finished game needs from us, if it can be done yet. */
export async function settlingStep(snapshot: GameSnapshot, ending: Ending): Promise<GameStep | undefined> {
  const { session, stored, game, board, standings, chainTime } = snapshot;
  if (phaseOf(stored, chainTime).name === 'awaiting-day') return undefined;

  const [first, ...others] = proofsDue(snapshot, ending);
  if (first) return provingStep(snapshot, first, others);
  const saveEnding = (change: Partial<Ending>): Promise<void> =>
    updateGame(session, stored.id, (draft) => {
      if (draft.ending) Object.assign(draft.ending, change);
    });
  if (!ending.word && canReadWord(game, board))
    return async () => saveEnding({ word: await readWord(session, game, board) });
  if (ending.minted !== board.minted) return () => saveEnding({ minted: board.minted });
  if (ending.settled || (standings && (await awaitsOthers(snapshot, standings)))) return undefined;
  const mayBeRevealed = game.revealed || (isByDay(game.mode) && chainTime >= endOfDay(game.number ?? 0));
  return async () => {
    const isDeckBack = mayBeRevealed && (await returnOwnDeck(session, stored.id, game.address));
    // The player may have asked for more meanwhile, such as a place on the leaderboard.
    if (proofsDue({ ...snapshot, stored: gameOf(seatOf(session), stored.id) }, ending).length > 0) return;
    await updateGame(session, stored.id, (draft) => {
      if (draft.ending) draft.ending.settled = true;
      draft.settledAt = nowInSeconds();
      draft.isDeckBack = isDeckBack;
    });
  };
}
