import { type ReactNode, useState } from 'react';
import { t } from '../../../lib/base/translate';
import type { ScoredRow } from '../../../lib/game/colours';
import { tileLabel } from '../../common/board/tile-label';

/** Reads each newly scored row to a screen reader. A log speaks only what is added, so each is heard once. */
export function RowAnnouncer({ rows }: { rows: readonly ScoredRow[] }): ReactNode {
  const [initialRowCount] = useState(rows.length);
  const spoken = rows.map(({ word, colours }, index) =>
    t('Row {0}: {1}.', index + 1, colours.map((colour, position) => tileLabel(word[position], colour)).join('. ')),
  );
  return (
    <div role="log" className="visually-hidden">
      {spoken.slice(initialRowCount).map((text) => (
        <p key={text}>{text}</p>
      ))}
    </div>
  );
}
