import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { TABS, type Tab } from '../../lib/game/mode';
import { MODE_NAMES } from '../../lib/wording/modes';
import { tell } from '../common/messaging/client';

/** Switches between the game's modes. Each mode keeps its own game, so switching loses nothing. */
export function ModeTabs({ current, hasRelayer }: { current: Tab; hasRelayer: boolean }): ReactNode {
  // A network that is deployed again may lose its relayer while that tab is open.
  const offered = TABS.filter((mode) => mode !== 'relayed' || hasRelayer || mode === current);
  return (
    <nav className="modes" aria-label={t('Mode')}>
      {offered.map((mode) => (
        <button key={mode} type="button" aria-pressed={mode === current} onClick={() => tell('selectMode', { mode })}>
          {MODE_NAMES[mode]}
        </button>
      ))}
    </nav>
  );
}
