import type { ReactNode } from 'react';
import { shell } from '#shell';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { FormDialog } from '../common/dialogs/FormDialog';
import { openDialog, useOpenDialog } from '../common/dialogs/open-dialog';
import { MetaMaskIdField } from '../common/forms/MetaMaskIdField';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { announceOutcome } from '../common/page/announce';
import { AccountRow } from './AccountRow';
import { ImportKeyDialog } from './KeyDialogs';

const BALANCES_EVERY_MS = 15_000;

function MetaMaskDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <FormDialog
      title={t('Connect MetaMask')}
      description={t(
        'MetaMask will ask you to connect, and to add or switch to this network. After that it asks before each guess. A prompt closes the popup, but the game goes on.',
      )}
      submit={t('Connect')}
      onSubmit={(field) =>
        ask('connectMetaMask', { extensionId: field('extensionId') }).then(() =>
          t('Connected. You now play with MetaMask.'),
        )
      }
      onClose={onClose}
    >
      <MetaMaskIdField />
    </FormDialog>
  );
}

/** The settings card that lists the network's accounts, and adds new ones. */
export function Accounts({ view }: { view: OpenView }): ReactNode {
  // A dialog may have moved ETH, so the balances are read again when one opens or closes.
  const hasDialog = useOpenDialog(({ dialog }) => dialog !== null);
  const paymentStages = view.payments.map(({ stage }) => stage).join();
  const { data: accounts } = usePolled(
    () => ask('listAccounts', {}),
    `${view.listsVersion} ${view.hasPassword} ${view.connection} ${view.account?.isLowOnFunds} ${hasDialog} ${paymentStages}`,
    BALANCES_EVERY_MS,
    view.network.id,
  );
  return (
    <Card
      title={t('Accounts')}
      intro={t(
        'A play account signs by itself, so a guess needs no prompt. Each account has its own games and permits.',
      )}
    >
      {view.needsPassword && !view.account && (
        <p className="callout">{t('Set a password below, and your account is then made.')}</p>
      )}
      <ul>
        {accounts?.map((account) => (
          <AccountRow key={account.address} account={account} hasPassword={view.hasPassword} network={view.network} />
        ))}
      </ul>
      <div className="actions">
        <Button onClick={() => announceOutcome(ask('addAccount', {}), () => t('You now play as the new account.'))}>
          {t('New play account')}
        </Button>
        <Button onClick={() => openDialog((close) => <ImportKeyDialog onClose={close} />)}>{t('Import a key')}</Button>
        {!shell.isWebPage && (
          <Button onClick={() => openDialog((close) => <MetaMaskDialog onClose={close} />)}>
            {t('Connect MetaMask')}
          </Button>
        )}
      </div>
    </Card>
  );
}
