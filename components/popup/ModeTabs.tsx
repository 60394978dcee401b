import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { MODE_NAMES, MODES, type Mode } from '../../lib/game/mode';
import { tell } from '../common/messaging/client';

/** Switches between the game's modes. Each mode keeps its own game, so switching loses nothing. */
export function ModeTabs({ current }: { current: Mode }): ReactNode {
  return (
    <nav className="modes" aria-label={t('Mode')}>
      {MODES.map((mode) => (
        <button key={mode} type="button" aria-pressed={mode === current} onClick={() => tell('selectMode', { mode })}>
          {MODE_NAMES[mode]}
        </button>
      ))}
    </nav>
  );
}
