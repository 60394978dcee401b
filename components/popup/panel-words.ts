import { MODE_NAMES, type Mode, VOID_EXPLANATIONS } from '../../lib/game/mode';
import { MAX_GUESSES } from '../../lib/game/word';
import type { GameView } from '../../lib/messages/view';
import type { Ending } from '../../lib/play/records';

type Words = [title: string, detail: string];

const PRAISE = ['Uncanny!', 'Masterful!', 'Cracked it!', 'Decrypted!', 'Nicely done!', 'Just in time!'];

const INTRODUCTIONS: Record<Mode, Words> = {
  solo: [
    'Five letters, six guesses',
    'A contract draws the word and scores you under encryption, so there is nothing to look up.',
  ],
  daily: ['One word for everyone', 'A new word each day at midnight UTC, and one board for each player.'],
  relayed: [
    'Solo, for far less gas',
    'A relayer encrypts the word that the contract draws. It knows the word, and is checked at the end.',
  ],
  challenge: ['A word from a friend', 'Play one with its code, or set your own and follow the boards.'],
};

function proofOf({ mode }: GameView, { counts, minted, settled }: Ending, isToday: boolean): string {
  if (minted) return 'Your win is proven on chain.';
  if (mode === 'challenge') return `A ${MODE_NAMES[mode]} is just for fun.`;
  if (!counts) return 'Its day was over, so it does not count.';
  if (isToday) return 'It will be proven on chain once the day ends.';
  return settled ? 'It could not be counted on chain.' : 'Proving your win on chain…';
}

/** What the panel says before a game, or after one. `isToday` is for a Daily. */
export function panelWords(mode: Mode, game: GameView | null, isToday: boolean): Words {
  if (!game?.ending) return INTRODUCTIONS[mode];
  const { rows, ending } = game;
  const { result } = ending;
  if (result === 'won')
    return [
      PRAISE[rows.length - 1] ?? '',
      `You won in ${rows.length} of ${MAX_GUESSES}. ${proofOf(game, ending, isToday)}`,
    ];
  if (result === 'lost') return ['Out of guesses', 'Better luck with the next word.'];
  if (result === 'gave-up') return ['You gave up', 'Better luck with the next word.'];
  return ['This game is void', `${VOID_EXPLANATIONS[result]} No loss is recorded.`];
}
