import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import type { Racer } from '../../lib/chain/contracts/race';
import { type ScoredRow, score } from '../../lib/game/colours';
import { MAX_GUESSES, type Word } from '../../lib/game/word';
import { Board } from '../common/board/Board';
import { RacerName } from './RacerName';
import { fullName, placeName } from './racer-text';

interface Props {
  racers: readonly Racer[];
  /** The race's word, which colours the boards that have been shown. It is null until it is known. */
  word: Word | null;
  /** The player, who sees their own board whether or not they have shown it. */
  own: { address: string | undefined; rows: readonly ScoredRow[] };
}

/** A racer without a win comes after all those with one. */
const rankOf = ({ win }: Racer): number => win?.place ?? Number.MAX_SAFE_INTEGER;

function RacerBoard({ racer, word, own }: Omit<Props, 'racers'> & { racer: Racer }): ReactNode {
  if (racer.player === own.address) return <Board rows={own.rows} />;
  if (!word || racer.shown.length === 0)
    return <p className="unshown">{racer.rowCount === 0 ? t('No guess') : t('Board not shown')}</p>;
  const rows = racer.shown.map((guess) => ({ word: guess, colours: score(word, guess) }));
  return <Board rows={rows} label={t('Guesses of {0}', fullName(racer))} />;
}

/** The end of a race: the racers from first to last, each with the board that they have shown. */
export default function Ranking({ racers, word, own }: Props): ReactNode {
  return (
    <ol className="ranking" aria-label={t('Ranking')} data-racers={racers.length}>
      {racers
        .toSorted((a, b) => rankOf(a) - rankOf(b))
        .map((racer) => (
          <li key={racer.player} aria-current={racer.player === own.address || undefined}>
            <p className="standing">
              {racer.win && <b>{placeName(racer.win.place)} </b>}
              {racer.win ? t('{0}/{1}', racer.win.guesses, MAX_GUESSES) : t('Not solved')}
            </p>
            <RacerName racer={racer} />
            <RacerBoard racer={racer} word={word} own={own} />
          </li>
        ))}
    </ol>
  );
}
