import { t } from '../base/translate';
import type { GameTransaction } from '../history/transactions';

const EVENT_LABELS: Record<GameTransaction['event'], string> = {
  Joined: t('Board opened'),
  WordSubmitted: t('Word given by the relayer'),
  GuessScored: t('Guess'),
  WinClaimed: t('Win claimed'),
  GaveUp: t('Gave up'),
  GuessesPublished: t('Guesses published'),
  WordRevealed: t('Word revealed'),
  VerdictReached: t('Word checked'),
  WinProven: t('Win proven'),
  SeatsClosed: t('Empty seats closed'),
  BoardShown: t('Board shown'),
};

/** Names one of a game's transactions. */
export const describeTransaction = ({ event, row }: Pick<GameTransaction, 'event' | 'row'>): string =>
  row === null ? EVENT_LABELS[event] : t('Guess {0}', row + 1);
