import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/background/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Dialog } from '../common/Dialog';
import { TextField } from '../common/Field';
import { AddFundsDialog } from '../funds/AddFundsDialog';
import { ArchiveDialog } from './ArchiveDialog';
import { type DialogName, showDialog } from './dialogs';
import { GiveUpDialog } from './GiveUpDialog';
import { JoinDialog } from './JoinDialog';
import { PriceDialog } from './PriceDialog';
import { ReviewDialog } from './ReviewDialog';
import { Rules } from './Rules';
import { SetWordDialog } from './SetWordDialog';
import { StatisticsDialog } from './StatisticsDialog';
import { textToShare } from './share';

const close = (): void => showDialog(null);

function Notice({
  title,
  description,
  children,
}: {
  title: string;
  description: string;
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

export default function PopupDialog({ name, view }: { name: DialogName; view: OpenView }): ReactNode {
  const { game } = view;
  if (name === 'archive') return <ArchiveDialog view={view} onClose={close} />;
  if (name === 'join') return <JoinDialog view={view} onClose={close} />;
  if (name === 'set') return <SetWordDialog view={view} onClose={close} />;
  if (name === 'statistics') return <StatisticsDialog view={view} onClose={close} />;
  if (name === 'price') return <PriceDialog view={view} onClose={close} />;
  if (name === 'funds')
    return view.account && <AddFundsDialog address={view.account.address} network={view.network} onClose={close} />;
  if (name === 'rules') {
    return (
      <Notice title={t('How to play')} description={t('Find the five-letter word in six guesses.')}>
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
