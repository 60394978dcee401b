import { type ReactNode, useEffect, useRef } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/dialogs/Dialog';
import { bindingKeyOf } from '../../common/dialogs/dialog-binding';
import { TextField } from '../../common/forms/Field';
import { Drafts } from '../../common/forms/use-draft';
import { Announcer } from '../../common/forms/use-submission';
import { tell } from '../../common/messaging/client';
import { NewUrlsDialog } from '../../common/networks/NewUrlsDialog';
import { AddFundsDialog } from '../../funds/AddFundsDialog';
import { flash } from '../flash';
import { textToShare } from '../play/share';
import { Rules } from '../Rules';
import { ArchiveDialog } from './ArchiveDialog';
import { GiveUpDialog } from './GiveUpDialog';
import { JoinDialog } from './JoinDialog';
import { PriceDialog } from './PriceDialog';
import { RaceInvitationDialog } from './RaceInvitationDialog';
import { ReviewDialog } from './ReviewDialog';
import { SetWordDialog } from './SetWordDialog';
import { StartRaceDialog } from './StartRaceDialog';
import { StatisticsDialog } from './StatisticsDialog';
import { type DialogName, popupDrafts, showDialog } from './show-dialog';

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

/** Returns a function that closes this dialog only while it is open, so slow work cannot close a later dialog. */
function useClose(): () => void {
  const isOpen = useRef(true);
  useEffect(() => {
    isOpen.current = true;
    return () => {
      isOpen.current = false;
    };
  }, []);
  return () => {
    if (isOpen.current) showDialog(null);
  };
}

function NamedDialog({ name, view }: { name: DialogName; view: OpenView }): ReactNode {
  const { game } = view;
  const close = useClose();
  if (name === 'archive') return <ArchiveDialog view={view} onClose={close} />;
  if (name === 'join') return <JoinDialog view={view} onClose={close} />;
  if (name === 'set') return <SetWordDialog view={view} onClose={close} />;
  if (name === 'start-race') return <StartRaceDialog view={view} onClose={close} />;
  if (name === 'race-invitation') return <RaceInvitationDialog view={view} onClose={close} />;
  if (name === 'statistics') return <StatisticsDialog view={view} onClose={close} />;
  if (name === 'price') return <PriceDialog view={view} onClose={close} />;
  if (name === 'funds')
    return (
      view.account && (
        <AddFundsDialog
          key={bindingKeyOf(view)}
          address={view.account.address}
          network={view.network}
          onClose={close}
        />
      )
    );
  if (name === 'rules') {
    return (
      <Notice close={close} title={t('How to play')} description={t('Find the five-letter word in six guesses.')}>
        <Rules isDevnet={view.network.isDevnet} />
        <p className="muted">
          {t(
            'If you leave a Solo game for a week without a move, anyone may reveal its word. It then goes on as practice.',
          )}
        </p>
      </Notice>
    );
  }
  if (!game) return null;
  if (name === 'give-up') return <GiveUpDialog game={game} view={view} onClose={close} />;
  if (name === 'review')
    return game.ending?.word && <ReviewDialog game={game} word={game.ending.word} onClose={close} />;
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

/** Renders the named dialog or, if `name` is null, the question about the URLs that an update has brought. */
export default function PopupDialog({ name, view }: { name: DialogName | null; view: OpenView }): ReactNode {
  const { id } = view.network;
  return (
    <Announcer value={flash}>
      {name ? (
        <Drafts value={popupDrafts}>
          <NamedDialog name={name} view={view} />
        </Drafts>
      ) : (
        <NewUrlsDialog id={id} onClose={() => tell('declineNewUrls', { id })} />
      )}
    </Announcer>
  );
}
