import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { hasStandings, isVoid, type Mode, RULES } from '../../lib/game/mode';
import { MAX_GUESSES } from '../../lib/game/word';
import type { Ending } from '../../lib/play/records';

const WITHOUT_A_WIN = {
  lost: t('Lost'),
  'gave-up': t('Gave up'),
  'out-of-time': t('Out of time'),
  'ended-by-update': t('Ended by an update'),
};

interface Props {
  mode: Mode;
  ending: Pick<Ending, 'result' | 'counts'>;
  guesses: number;
}

/** Says how a game ended. A racer who found the word has solved it, since a rival may have been quicker. */
export function ResultBadge({ mode, ending: { result, counts }, guesses }: Props): ReactNode {
  if (isVoid(result)) return <span className="badge">{t('Void')}</span>;
  if (result === 'won') {
    const text = hasStandings(mode)
      ? t('Solved {0}/{1}', guesses, MAX_GUESSES)
      : t('Won {0}/{1}', guesses, MAX_GUESSES);
    return <span className="badge active">{text}</span>;
  }
  const isPractice = !counts && RULES[mode].players !== 'friends' && result !== 'ended-by-update';
  return <span className="badge">{isPractice ? t('Practice') : WITHOUT_A_WIN[result]}</span>;
}
