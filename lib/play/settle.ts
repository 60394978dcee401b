import { nowInSeconds } from '../base/clock';
import { isDeclined } from '../chain/node/failures';
import { endOfDay } from '../game/day';
import { whyNotAWord } from '../game/dictionary';
import { returnOwnDeck } from './decks';
import { checkRelayer, claimWin, disproveWord, mint, type Proof, REVEAL } from './proofs';
import { awaitsOthers, raceProofsDue } from './race/finish';
import type { Ending } from './records';
import { canReadWord, readWord } from './secret';
import { transactFor, updateGame } from './session';
import { type GameSnapshot, type GameStep, sendStep } from './snapshot';

/** The calls that a finished game still needs, in order. */
function proofsDue(snapshot: GameSnapshot, ending: Ending): Proof[] {
  const { session, stored, game, standings, edition } = snapshot;
  if (standings) return raceProofsDue(snapshot, standings, ending);
  if (game.voidReason) return [];
  const isWon = ending.result === 'won';
  // A guess from another client can be a non-word, and a relayer's own game earns nothing.
  const canMint =
    isWon &&
    ending.counts &&
    game.setter !== session.player &&
    !stored.rows.some(({ word }) => whyNotAWord(word, edition));
  // A Solo game's deck can serve another game only once this one is revealed.
  const needsReveal = canMint || game.mode === 'relayed' || game.mode === 'solo';
  const isNoWord = game.mode === 'challenge' && ending.word !== null && whyNotAWord(ending.word, edition);
  return [
    ...(isWon ? [claimWin(snapshot)] : []),
    ...(needsReveal ? [REVEAL] : []),
    ...(game.mode === 'relayed' ? [checkRelayer(snapshot)] : []),
    ...(isNoWord ? [disproveWord(snapshot)] : []),
    ...(canMint ? [mint(snapshot)] : []),
  ].filter(({ isDone }) => !isDone(snapshot));
}

/** A step that sends the first proof, and with it those of the others that do not wait for the reveal. */
function provingStep(snapshot: GameSnapshot, first: Proof, others: readonly Proof[]): GameStep {
  const { session, stored } = snapshot;
  const handles = [first, ...others].flatMap((proof) => proof.handles ?? []);
  const later = others.findIndex(({ needsReveal }) => needsReveal);
  async function send(): Promise<void> {
    const publication = handles.length > 0 && session.network.fhe.publication?.(handles);
    if (publication) await transactFor(session, stored, `publish for ${first.functionName}`, publication);
    await sendStep(snapshot, first, ...(later < 0 ? others : others.slice(0, later)))();
  }
  return () =>
    send().catch((error: unknown) =>
      first.onDeclined && isDeclined(error) ? first.onDeclined() : Promise.reject(error),
    );
}

/** Whether a win is waiting for its Daily's day to end. Proving it would publish the word. */
export function awaitsEndOfDay(
  { mode, number }: Pick<GameSnapshot['stored'], 'mode' | 'number'>,
  ending: Ending | null,
  chainTime: number,
): boolean {
  return mode === 'daily' && ending?.result === 'won' && chainTime < endOfDay(number ?? 0);
}

/** The next thing that a finished game needs from us, if it can be done yet. */
export async function settlingStep(snapshot: GameSnapshot, ending: Ending): Promise<GameStep | undefined> {
  const { session, stored, game, board, standings, chainTime } = snapshot;
  if (awaitsEndOfDay(game, ending, chainTime)) return undefined;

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
  const mayBeRevealed = game.revealed || (game.mode === 'daily' && chainTime >= endOfDay(game.number ?? 0));
  return async () => {
    const isDeckBack = mayBeRevealed && (await returnOwnDeck(session, stored.id, game.address));
    await updateGame(session, stored.id, (draft) => {
      if (draft.ending) draft.ending.settled = true;
      draft.settledAt = nowInSeconds();
      draft.isDeckBack = isDeckBack;
    });
  };
}
