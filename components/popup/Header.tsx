import { CalendarDays, ChartColumn, Ellipsis, Eye, Flag, KeyRound, type LucideIcon, Swords } from 'lucide-react';
import { type ComponentProps, lazy, type ReactNode, Suspense, useState } from 'react';
import { shell } from '#shell';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { isEndedByUpdate } from '../../lib/play/outcome';
import { Button } from '../common/Button';
import { Brand } from '../common/page/Brand';
import { showDialog } from './dialogs/show-dialog';
import { NetworkLabel } from './NetworkLabel';

const Menu = lazy(() => import('./Menu'));

function IconButton({
  label,
  icon: Icon,
  ...button
}: { label: string; icon: LucideIcon } & ComponentProps<'button'>): ReactNode {
  return (
    <Button look="icon" aria-label={label} title={label} {...button}>
      <Icon />
    </Button>
  );
}

interface Props {
  view: OpenView | undefined;
  showsChain: boolean;
  onShowChain(isOn: boolean): void;
}

/** The popup's top bar, with the network's name and the buttons that apply to the current game. */
export function Header({ view, showsChain, onShowChain }: Props): ReactNode {
  const [hasMenu, setHasMenu] = useState(false);
  const game = view?.game;
  const menuButton = (
    <IconButton label={t('Menu')} icon={Ellipsis} aria-haspopup="menu" onClick={() => setHasMenu(true)} />
  );
  return (
    <header>
      <div className="title">
        <h1 className="brand">
          <Brand />
        </h1>
        {view && <NetworkLabel view={view} />}
      </div>
      {view?.mode === 'daily' && (
        <IconButton label={t('Past days')} icon={CalendarDays} onClick={() => showDialog('archive')} />
      )}
      {view?.mode === 'challenge' && game && (
        <IconButton label={t('Another challenge')} icon={Swords} onClick={() => showDialog('join')} />
      )}
      {game && !game.ending && (
        <IconButton
          label={t('Give up')}
          icon={Flag}
          disabled={game.phase.name !== 'guessing'}
          onClick={() => showDialog('give-up')}
        />
      )}
      {game?.address && !isEndedByUpdate(game) && (
        <IconButton
          label={t('What the chain sees')}
          icon={Eye}
          role="switch"
          aria-checked={showsChain}
          onClick={() => onShowChain(!showsChain)}
        />
      )}
      {view && <IconButton label={t('Statistics')} icon={ChartColumn} onClick={() => showDialog('statistics')} />}
      {/* A phone has no room for this button, so the web page has it in the menu. */}
      {!shell.isWebPage && (
        <a
          className="button icon"
          href="permits.html"
          target="_blank"
          rel="noopener"
          aria-label={t('Permits')}
          title={t('Permits')}
        >
          <KeyRound />
        </a>
      )}
      <Suspense fallback={menuButton}>{hasMenu ? <Menu view={view} trigger={menuButton} /> : menuButton}</Suspense>
    </header>
  );
}
