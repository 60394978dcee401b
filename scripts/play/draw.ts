// What a game looks like in a terminal. Where that has no colours, squares and lists say the same.

import { styleText } from 'node:util';
import { KEY_LAYOUTS } from '../../lib/background/view/appearance';
import type { GameState } from '../../lib/client/game-state';
import type { Colour, ScoredRow } from '../../lib/game/colours';
import { bestColours } from '../../lib/game/colours';
import { isVoid } from '../../lib/game/mode';
import { SQUARES } from '../../lib/game/share';
import type { Phase } from '../../lib/play/phase';
import type { Ending } from '../../lib/play/records';
import { VOID_EXPLANATIONS } from '../../lib/wording/modes';

const STYLES: Record<Colour, Parameters<typeof styleText>[0]> = {
  correct: ['bgGreen', 'black'],
  present: ['bgYellow', 'black'],
  absent: ['bgGray', 'white'],
};

const paint = (colour: Colour | undefined, letter: string): string =>
  colour ? styleText(STYLES[colour], ` ${letter} `, { validateStream: false }) : ` ${letter} `;

export function drawRow({ word, colours }: ScoredRow, hasColours: boolean): string {
  const letters = word.toUpperCase();
  if (!hasColours) return `${letters}  ${colours.map((colour) => SQUARES[colour]).join('')}`;
  return [...letters].map((letter, position) => paint(colours[position], letter)).join('');
}

/** Draws what the rows have shown of each letter. */
export function drawKeys(rows: readonly ScoredRow[], hasColours: boolean): string {
  const known = bestColours(rows);
  if (hasColours)
    return KEY_LAYOUTS.qwerty
      .map(
        (keys, indent) =>
          ' '.repeat(indent) + [...keys].map((key) => paint(known.get(key), key.toUpperCase())).join(''),
      )
      .join('\n');
  const alphabet = [...KEY_LAYOUTS.qwerty.join('')].sort();
  const lettersThatAre = (colour: Colour | undefined): string =>
    alphabet
      .filter((letter) => known.get(letter) === colour)
      .join('')
      .toUpperCase() || '-';
  return `Placed: ${lettersThatAre('correct')}  In the word: ${lettersThatAre('present')}  Untried: ${lettersThatAre(undefined)}`;
}

const PROGRESS: Partial<Record<Phase['name'], string>> = {
  starting: 'Opening your board…',
  'awaiting-word': 'Waiting for the relayer to encrypt the word…',
  cancelling: 'Cancelling…',
  scoring: 'Scoring under encryption…',
  'giving-up': 'Giving up…',
  settling: 'Finishing the game…',
};

/** Says what a game is waiting for, unless that is the player. */
export const describeProgress = ({ phase }: GameState): string | undefined =>
  phase.name === 'drawing' ? `Drawing a new word: step ${phase.step} of ${phase.steps}…` : PROGRESS[phase.name];

/** Says how a game has ended. */
export function describeEnding({ result, word }: Ending, guesses: number): string {
  if (isVoid(result)) return `This game is void. ${VOID_EXPLANATIONS[result]}`;
  const outcome = result === 'won' ? `Solved in ${guesses}.` : result === 'lost' ? 'Out of guesses.' : 'You gave up.';
  return `${outcome}\n${word ? `The word was ${word.toUpperCase()}` : 'The word stays sealed until midnight UTC.'}`;
}
