import type { GameView, OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import type { Racer, Standings } from '../../../lib/chain/contracts/race';
import { isByDay, isVoid, RULES, type Tab } from '../../../lib/game/mode';
import { MAX_GUESSES } from '../../../lib/game/word';
import type { Ending } from '../../../lib/play/records';
import { VOID_EXPLANATIONS } from '../../../lib/wording/modes';
import { ownRacer, raceHeadline, waitingText } from './race-text';

type PanelText = [title: string, detail: string];

interface Context {
  /** Whether the game is today's Daily. */
  isToday: boolean;
  provesWins: boolean | null;
}

const PRAISE = [
  t('Uncanny!'),
  t('Masterful!'),
  t('Cracked it!'),
  t('Decrypted!'),
  t('Nicely done!'),
  t('Just in time!'),
];

const LOSSES = { lost: t('Out of guesses'), 'gave-up': t('You gave up'), 'out-of-time': t('Out of time') };

const INTRODUCTIONS: Record<Tab, PanelText> = {
  solo: [t('Five letters, six guesses'), t('A fresh word each game, as often as you like.')],
  daily: [t('One word for everyone'), t('A new word each day at midnight UTC, and one board for each player.')],
  relayed: [
    t('Solo, for far less gas'),
    t('A relayer encrypts the word that the contract draws. It knows the word, and is checked at the end.'),
  ],
  challenge: [t('A word from a friend'), t('Play one, set your own, or race for a word that none of you knows.')],
};

function proofMessage(
  { mode }: GameView,
  { counts, minted, settled }: Ending,
  { isToday, provesWins }: Context,
): string {
  if (minted) return t('Your win is proven on chain.');
  if (RULES[mode].wordFrom === 'friend') return t('A Challenge is just for fun.');
  if (!counts)
    return isByDay(mode)
      ? t('Its day was over, so it does not count.')
      : t('Its word was public, so it does not count.');
  if (provesWins === null) return '';
  if (!provesWins || settled) return t('It is not on the leaderboard.');
  return isToday ? t('It is proven after midnight UTC.') : t('Proving your win on chain…');
}

/** What the panel says of a board that has ended, leaving aside any race that it is part of. */
function endingText(game: GameView, ending: Ending, context: Context): PanelText {
  const { result } = ending;
  const guesses = game.rows.length;
  if (result === 'won')
    return [
      PRAISE[guesses - 1] ?? '',
      t('You won in {0} of {1}. {2}', guesses, MAX_GUESSES, proofMessage(game, ending, context)),
    ];
  if (result === 'ended-by-update') return [t('An update ended this game'), t('No loss is recorded.')];
  if (isVoid(result)) return [t('This game is void'), t('{0} No loss is recorded.', VOID_EXPLANATIONS[result])];
  const isPractice = !ending.counts && RULES[game.mode].players !== 'friends';
  return [
    LOSSES[result],
    isPractice ? t('This was practice. No loss is recorded.') : t('Better luck with the next word.'),
  ];
}

function raceText(standings: Standings, racer: Racer, title: string): PanelText {
  if (!standings.isOver) return [title, waitingText(standings)];
  if (!standings.isFinal) return [title, t('The race is over. Checking every board for the ranking…')];
  const detail = standings.rematch
    ? t('A rematch has started.')
    : t('The chain has checked every board in this ranking.');
  return [raceHeadline(standings, racer), detail];
}

/** Returns what the panel says before a game or after one. `isToday` says that the game is today's Daily. */
export function panelText(view: OpenView, isToday: boolean): PanelText {
  const { mode, game, provesWins } = view;
  if (!game?.ending) return INTRODUCTIONS[mode];
  const [title, detail] = endingText(game, game.ending, { isToday, provesWins });
  const standings = game.race?.standings;
  const racer = ownRacer(view);
  return standings && racer ? raceText(standings, racer, title) : [title, detail];
}
