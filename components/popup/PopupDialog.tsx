import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { OpenView } from '../../lib/background/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { tell } from '../common/client';
import { Dialog } from '../common/Dialog';
import { playerOf } from '../common/dialog-binding';
import { TextField } from '../common/Field';
import { NewUrlsDialog } from '../common/NewUrlsDialog';
import { Announcer } from '../common/use-submission';
import { AddFundsDialog } from '../funds/AddFundsDialog';
import { ArchiveDialog } from './ArchiveDialog';
import { type DialogName, showDialog, usePopupDialog } from './dialogs';
import { flash } from './flash';
import { GiveUpDialog } from './GiveUpDialog';
import { JoinDialog } from './JoinDialog';
import { PriceDialog } from './PriceDialog';
import { ReviewDialog } from './ReviewDialog';
import { Rules } from './Rules';
import { SetWordDialog } from './SetWordDialog';
import { StatisticsDialog } from './StatisticsDialog';
import { textToShare } from './share';

function Notice({
  title,
  description,
  close,
  children,
}: {
  title: string;
  description: string;
  close(): void;
  children: ReactNode;
}): ReactNode {
  return (
    <Dialog title={title} description={description} onClose={close}>
      {children}
      <Button look="primary" onClick={close}>
        {t('Close')}
      </Button>
    </Dialog>
  );
}

/** Closes the dialog that calls it. It does nothing later on, so slow work cannot close one that was opened since. */
function useClose(): () => void {
  const isOpen = useRef(true);
  useEffect(() => {
    isOpen.current = true;
    return () => {
      isOpen.current = false;
    };
  }, []);
  return () => void (isOpen.current && showDialog(null));
}

function NamedDialog({ name, view }: { name: DialogName; view: OpenView }): ReactNode {
  const { game } = view;
  const close = useClose();
  const [{ draft }] = useState(usePopupDialog.getState);
  if (name === 'archive') return <ArchiveDialog view={view} onClose={close} />;
  if (name === 'join')
    return <JoinDialog view={view} draft={draft?.dialog === 'join' ? draft : undefined} onClose={close} />;
  if (name === 'set')
    return <SetWordDialog view={view} friend={draft?.dialog === 'set' ? draft.friend : ''} onClose={close} />;
  if (name === 'statistics') return <StatisticsDialog view={view} onClose={close} />;
  if (name === 'price') return <PriceDialog view={view} onClose={close} />;
  if (name === 'funds')
    return (
      view.account && (
        <AddFundsDialog key={playerOf(view)} address={view.account.address} network={view.network} onClose={close} />
      )
    );
  if (name === 'rules') {
    return (
      <Notice close={close} title={t('How to play')} description={t('Find the five-letter word in six guesses.')}>
        <Rules isDevnet={view.network.isDevnet} />
      </Notice>
    );
  }
  if (!game) return null;
  if (name === 'give-up') return <GiveUpDialog game={game} onClose={close} />;
  if (name === 'review')
    return (
      game.ending?.word && <ReviewDialog game={game} word={game.ending.word} edition={view.edition} onClose={close} />
    );
  return (
    <Notice
      close={close}
      title={t('Share')}
      description={t('The browser would not let us copy it. It is selected, ready for you to copy.')}
    >
      <TextField
        label={t('Your result')}
        rows={8}
        value={textToShare(game, view)}
        readOnly
        onFocus={(event) => event.target.select()}
      />
    </Notice>
  );
}

/** The dialog of this name. With none, it is the question about the URLs that an update has brought. */
export default function PopupDialog({ name, view }: { name: DialogName | null; view: OpenView }): ReactNode {
  const { id } = view.network;
  return (
    <Announcer value={flash}>
      {name ? (
        <NamedDialog name={name} view={view} />
      ) : (
        <NewUrlsDialog id={id} onClose={() => tell('declineNewUrls', { id })} />
      )}
    </Announcer>
  );
}
