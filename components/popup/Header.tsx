import { CalendarDays, Flag, KeyRound, type LucideIcon, Settings, Swords, Trophy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/messages/view';
import { Brand } from '../common/Brand';
import { Button } from '../common/Button';
import { type DialogName, showDialog } from './dialogs';

const PAGES: [label: string, href: string, icon: LucideIcon][] = [
  ['History', 'games.html', Trophy],
  ['Permits', 'permits.html', KeyRound],
  ['Settings', 'options.html', Settings],
];

function Opener({
  label,
  dialog,
  icon: Icon,
  disabled,
}: {
  label: string;
  dialog: DialogName;
  icon: LucideIcon;
  disabled?: boolean;
}): ReactNode {
  return (
    <Button look="icon" aria-label={label} title={label} disabled={disabled} onClick={() => showDialog(dialog)}>
      <Icon size={18} />
    </Button>
  );
}

export function Header({ view }: { view: OpenView | undefined }): ReactNode {
  const game = view?.game && !view.game.ending ? view.game : undefined;
  return (
    <header>
      <h1 className="brand">
        <Brand />
      </h1>
      {game?.mode === 'daily' && <Opener label="Past days" dialog="archive" icon={CalendarDays} />}
      {game?.mode === 'challenge' && <Opener label="Another challenge" dialog="join" icon={Swords} />}
      {game && (
        <Opener
          label="Give up"
          dialog="give-up"
          icon={Flag}
          disabled={!game.address || game.awaitsRelayerSince !== null || game.move !== null}
        />
      )}
      {PAGES.map(([label, href, Icon]) => (
        <a
          key={href}
          className="button icon"
          href={href}
          target="_blank"
          rel="noopener"
          aria-label={label}
          title={label}
        >
          <Icon size={18} />
        </a>
      ))}
    </header>
  );
}
