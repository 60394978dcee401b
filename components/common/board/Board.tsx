import { type CSSProperties, type ReactNode, useState } from 'react';
import { type Colour, isWinning, type ScoredRow } from '../../../lib/game/colours';
import { MAX_GUESSES, WORD_LENGTH } from '../../../lib/game/word';
import '../../styles/board.css';
import { t } from '../../../lib/base/translate';
import { tileLabel } from './tile-label';

const range = (length: number): number[] => [...Array(length).keys()];

/** A row that has no colours yet. The last open row is the one that the player is typing. */
export interface OpenRow {
  letters: string;
  /** The progress is 1 to 3 for a guess on its way, 0 for one that is queued, and absent for one being typed. */
  progress?: number;
  /** Each new value above 0 shakes the row. */
  refusals?: number;
}

interface Props {
  rows: readonly ScoredRow[];
  open?: readonly OpenRow[];
  takesLetters?: boolean;
  /** What a screen reader calls a board that is not the player's own. */
  label?: string;
}

function Tile({
  letter,
  colour,
  look,
  position,
}: {
  letter?: string;
  colour?: Colour;
  look?: string;
  position: number;
}): ReactNode {
  return (
    <div
      role="img"
      aria-label={tileLabel(letter, colour)}
      className={`tile ${look ?? ''}`}
      data-colour={colour}
      style={{ '--position': position } as CSSProperties}
    >
      {letter?.toUpperCase()}
    </div>
  );
}

function ScoredTiles({ row, isFresh }: { row: ScoredRow; isFresh: boolean }): ReactNode {
  return (
    <div className={`row ${isFresh ? 'fresh' : ''} ${isWinning(row) ? 'winning' : ''}`}>
      {range(WORD_LENGTH).map((position) => (
        <Tile key={position} position={position} letter={row.word[position]} colour={row.colours[position]} />
      ))}
    </div>
  );
}

function UnscoredTiles({ letters, progress, refusals, hasCursor }: OpenRow & { hasCursor?: boolean }): ReactNode {
  function lookAt(position: number): string | undefined {
    if (position < letters.length) return progress === undefined ? 'typed' : 'pending';
    return hasCursor && position === letters.length ? 'next' : undefined;
  }
  return (
    <div key={refusals} className={`row ${refusals ? 'refused' : ''}`}>
      {range(WORD_LENGTH).map((position) => (
        <Tile key={position} position={position} letter={letters[position]} look={lookAt(position)} />
      ))}
      {progress !== undefined && (
        <div className="row-progress" aria-hidden>
          {range(3).map((step) => (
            <span key={step} className={step < progress ? 'reached' : undefined} />
          ))}
        </div>
      )}
    </div>
  );
}

/** Draws six rows of five tiles. A row turns over only if it is scored while the board is on show. */
export function Board({ rows, open = [], takesLetters = false, label = t('Board') }: Props): ReactNode {
  const [initialRowCount] = useState(rows.length);
  return (
    <div className="board-frame">
      <fieldset className="board" aria-label={label} aria-busy={!takesLetters}>
        {range(MAX_GUESSES).map((index) => {
          const row = rows[index];
          if (row) return <ScoredTiles key={index} row={row} isFresh={index >= initialRowCount} />;
          const offset = index - rows.length;
          return (
            <UnscoredTiles
              key={index}
              letters=""
              {...open[offset]}
              hasCursor={takesLetters && offset === open.length - 1}
            />
          );
        })}
      </fieldset>
    </div>
  );
}
