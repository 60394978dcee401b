import { t } from '../../lib/base/translate';
import type { Racer } from '../../lib/chain/contracts/race';
import { MAX_GUESSES } from '../../lib/game/word';

const PLACES = [t('1st'), t('2nd'), t('3rd'), t('4th'), t('5th'), t('6th'), t('7th'), t('8th')];

/** Returns a place in words, such as `2nd`. */
export const placeName = (place: number): string => PLACES[place - 1] ?? String(place);

/** Returns a racer's name as plain text, with the tag that tells it from a name that is like it. */
export const fullName = ({ name, tag }: Racer): string => (tag ? `${name} ${tag}` : name);

/** Says how far a racer has got, such as `2 of 6 rows`. */
export function progressText({ rowCount, isFinished, win }: Racer): string {
  if (win) return t('solved in {0}', win.guesses);
  return isFinished
    ? t('finished after {0} of {1} rows', rowCount, MAX_GUESSES)
    : t('{0} of {1} rows', rowCount, MAX_GUESSES);
}
