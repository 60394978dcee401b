import { type ReactNode, useState } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { hasStandings, MODES, type Mode } from '../../../lib/game/mode';
import type { Statistics } from '../../../lib/game/statistics';
import { MODE_NAMES } from '../../../lib/wording/modes';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/dialogs/Dialog';
import { bindingKeyOf } from '../../common/dialogs/dialog-binding';
import { useAction } from '../../common/forms/use-action';
import { ask } from '../../common/messaging/client';
import { usePolled } from '../../common/messaging/use-polled';
import { Countdown } from '../Countdown';

const UNREAD_POLL_MS = 1000;

function Figures({ played, winRate, streak, bestStreak, histogram, mode }: Statistics & { mode: Mode }): ReactNode {
  const most = Math.max(1, ...histogram);
  const figures = {
    [t('Played')]: played,
    // A racer who finds the word has solved it, but may not have won.
    [hasStandings(mode) ? t('Solved') : t('Won')]: `${winRate}%`,
    [t('Streak')]: streak,
    [t('Best streak')]: bestStreak,
  };
  return (
    <>
      <dl className="figures">
        {Object.entries(figures).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <ol className="histogram" aria-label={t('Wins, by number of guesses')}>
        {[...histogram.entries()].map(([row, wins]) => (
          <li key={row}>
            <span className={wins === 0 ? 'none' : undefined} style={{ width: `${(100 * wins) / most}%` }}>
              {wins}
            </span>
          </li>
        ))}
      </ol>
    </>
  );
}

/** Shows the player's statistics for each mode, and offers to rebuild them from the chain. */
export function StatisticsDialog({ view, onClose }: { view: OpenView; onClose(): void }): ReactNode {
  const [mode, setMode] = useState<Mode>(view.game?.mode ?? view.mode);
  const { isBusy, error, run } = useAction();
  const unread =
    usePolled(() => ask('countUnreadGames', {}), `${isBusy}`, UNREAD_POLL_MS, bindingKeyOf(view)).data ?? 0;
  const { data } = usePolled(
    () => ask('readStatistics', {}),
    `${isBusy} ${unread} ${view.game?.ending?.result}`,
    undefined,
    bindingKeyOf(view),
  );
  return (
    <Dialog title={t('Statistics')} description={<Countdown view={view} />} onClose={onClose}>
      <select aria-label={t('Mode')} value={mode} onChange={(event) => setMode(event.target.value as Mode)}>
        {MODES.map((name) => (
          <option key={name} value={name}>
            {MODE_NAMES[name]}
          </option>
        ))}
      </select>
      {data && <Figures {...data[mode]} mode={mode} />}
      {unread > 0 && <p className="muted">{t('Games still to read from the chain: {0}', unread)}</p>}
      {error && (
        <p role="alert" className="callout danger">
          {error}
        </p>
      )}
      <div className="actions">
        <Button aria-disabled={isBusy} onClick={() => isBusy || run(() => ask('rebuildStatistics', {}))}>
          {isBusy ? t('Reading the chain…') : t('Rebuild from the chain')}
        </Button>
        <Button look="primary" onClick={onClose}>
          {t('Close')}
        </Button>
      </div>
    </Dialog>
  );
}
