import * as Radix from '@radix-ui/react-dropdown-menu';
import { Check } from 'lucide-react';
import { type ReactElement, type ReactNode, useRef } from 'react';
import { shell } from '#shell';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { ask } from '../common/messaging/client';
import { type DialogName, showDialog } from './dialogs/show-dialog';
import { flash } from './flash';

function Link({ href, label }: { href: string; label: string }): ReactNode {
  return (
    <Radix.Item asChild>
      <a href={href} target="_blank" rel="noopener">
        {label}
      </a>
    </Radix.Item>
  );
}

/** The popup's menu. Its code is loaded when its button is first pressed, so it starts open. */
export default function Menu({ view, trigger }: { view: OpenView | undefined; trigger: ReactElement }): ReactNode {
  const chosen = useRef<DialogName>(null);
  const game = view?.game?.ending ? null : view?.game;

  function choose(dialog: DialogName): void {
    chosen.current = dialog;
  }

  /** A dialog opens once focus is back on the menu's button, so that it returns there too. */
  function openChosen(): void {
    const dialog = chosen.current;
    chosen.current = null;
    if (dialog) setTimeout(() => showDialog(dialog));
  }

  function setHardMode(isOn: boolean): void {
    ask('setHardMode', { isOn }).then(
      () => flash(isOn ? t('Hard mode is on') : t('Hard mode is off')),
      (error: Error) => flash(error.message),
    );
  }

  return (
    <Radix.Root defaultOpen modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Content className="menu" align="end" collisionPadding={4} onCloseAutoFocus={openChosen}>
        <Radix.Item disabled={!view} onSelect={() => choose('rules')}>
          {t('How to play')}
        </Radix.Item>
        <Radix.CheckboxItem disabled={!view} checked={game?.isHard ?? view?.hardMode} onCheckedChange={setHardMode}>
          {t('Hard mode')}
          <Radix.ItemIndicator>
            <Check />
          </Radix.ItemIndicator>
        </Radix.CheckboxItem>
        <Radix.Item disabled={!view} onSelect={() => choose('join')}>
          {t('Paste an invitation')}
        </Radix.Item>
        {view?.account?.kind === 'play' && !view.network.hasFaucet && (
          <Radix.Item onSelect={() => choose('funds')}>{t('Add funds')}</Radix.Item>
        )}
        {!shell.isWebPage && <Link href="popup.html" label={t('Open in a tab')} />}
        <Link href="games.html" label={t('History and leaderboard')} />
        {game === null && view?.game?.address && (
          <Link href={`games.html#verify=${view.game.address}`} label={t('Verify this game')} />
        )}
        {shell.isWebPage && <Link href="permits.html" label={t('Permits')} />}
        <Link href="options.html" label={t('Settings')} />
      </Radix.Content>
    </Radix.Root>
  );
}
