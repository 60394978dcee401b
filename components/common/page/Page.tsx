import { Fragment, type ReactNode, useEffect } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { shortAddress } from '../../../lib/base/text/short-address';
import { DialogQuestions } from '../../funds/StepQuestion';
import { tell, useView } from '../messaging/client';
import { RichText } from '../RichText';
import '../../styles/page.css';
import { t } from '../../../lib/base/translate';
import { Button } from '../Button';
import { closeDialog, useOpenDialog } from '../dialogs/open-dialog';
import { UNKNOWN_NODE } from '../networks/unknown-node';
import { useAnnouncement } from './announce';
import { Brand } from './Brand';
import Unlock from './Unlock';

const LINKS = {
  [t('Play')]: 'popup.html',
  [t('History')]: 'games.html#history',
  [t('Challenges')]: 'games.html#challenges',
  [t('Leaderboard')]: 'games.html#leaderboard',
  [t('Permits')]: 'permits.html#permits',
  [t('Tools')]: 'permits.html#tools',
  [t('Settings')]: 'options.html',
};

interface Props {
  title: string;
  children(view: OpenView): ReactNode;
}

function Warnings({ view }: { view: OpenView }): ReactNode {
  return (
    <>
      {view.connection === 'offline' && (
        <p className="callout warning">
          <RichText
            text={
              view.network.isDevnet
                ? t(
                    'The devnet is not running. Start it with `npm run devnet`. Until then nothing can be signed, revoked or decrypted.',
                  )
                : t(
                    'The network is not answering. Until it does nothing can be signed, revoked or decrypted. Check it under Settings.',
                  )
            }
          />
        </p>
      )}
      {view.notices.map((notice) => (
        <p key={notice} className="callout warning with-action">
          {notice}
          <Button look="small" onClick={() => tell('dismissNotice', { notice })}>
            {t('OK')}
          </Button>
        </p>
      ))}
    </>
  );
}

/** The frame of a full page. While the vault is locked, none of the page or its dialogs is rendered. */
export function Page({ title, children }: Props): ReactNode {
  const view = useView();
  const { dialog, count } = useOpenDialog();
  const message = useAnnouncement();
  const open = view?.vault === 'open' ? view : undefined;
  const isOpen = open !== undefined;
  useEffect(() => (isOpen ? closeDialog : undefined), [isOpen]);

  return (
    <div className="page">
      <title>{`${title} · FHEordle`}</title>
      <header>
        <Brand />
        <nav aria-label={t('Pages')}>
          {Object.entries(LINKS).map(([name, href]) => (
            <a key={name} href={href} aria-current={name === title ? 'page' : undefined}>
              {name}
            </a>
          ))}
        </nav>
        {open?.account && (
          <span className="muted">
            <bdi>{open.account.name}</bdi> <code>{shortAddress(open.account.address)}</code>
            {!open.network.isDevnet && <bdi> · {open.network.name}</bdi>}
          </span>
        )}
        {open?.network.hasUnknownNode && (
          <span className="badge expiring" title={UNKNOWN_NODE.explanation}>
            {UNKNOWN_NODE.label}
          </span>
        )}
        {open?.hasPassword && (
          <Button look="small" onClick={() => tell('lock', {})}>
            {t('Lock')}
          </Button>
        )}
      </header>
      <main>
        <h1>{title}</h1>
        {view?.vault === 'failed' && <p className="callout danger">{view.message}</p>}
        {view?.vault === 'locked' && <Unlock />}
        {open && <Warnings view={open} />}
        {open && !dialog && <DialogQuestions />}
        {open && children(open)}
        {open && <Fragment key={count}>{dialog}</Fragment>}
        <div role="status" className="toast">
          {message}
        </div>
      </main>
    </div>
  );
}
