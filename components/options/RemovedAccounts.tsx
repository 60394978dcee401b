import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { shortAddress } from '../../lib/base/text/short-address';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { FormDialog } from '../common/dialogs/FormDialog';
import { openDialog } from '../common/dialogs/open-dialog';
import { Field } from '../common/forms/Field';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { announceOutcome } from '../common/page/announce';
import { balanceText, holdingText, type ListedAccount } from './balance-text';

const BALANCES_EVERY_MS = 60_000;

function EraseDialog({ account, onClose }: { account: ListedAccount; onClose(): void }): ReactNode {
  const { address, name } = account;
  return (
    <FormDialog
      title={t('Erase this key for good?')}
      description={t(
        '{0} Without an export or a backup of its key, all that it holds on any chain is lost.',
        holdingText(account),
      )}
      submit={t('Erase the key')}
      isDangerous
      onSubmit={(field) =>
        ask('eraseAccount', { address, name: field('name') }).then(() => t('Erased the key of "{0}".', name))
      }
      onClose={onClose}
    >
      <Field label={t("Type the account's name")} name="name" />
    </FormDialog>
  );
}

function RemovedRow({ account }: { account: ListedAccount }): ReactNode {
  const { address, name } = account;
  return (
    <li className="account">
      <div className="actions">
        <h3>
          <bdi>{name}</bdi>
        </h3>
        <code className="muted">{shortAddress(address)}</code>
        <span className="balance">{balanceText(account)}</span>
      </div>
      <div className="actions">
        <Button
          look="small"
          onClick={() => announceOutcome(ask('bringBackAccount', { address }), () => t('"{0}" is back.', name))}
        >
          {t('Bring back')}
        </Button>
        <Button
          look="small danger"
          onClick={() => openDialog((close) => <EraseDialog account={account} onClose={close} />)}
        >
          {t('Erase')}
        </Button>
      </div>
    </li>
  );
}

/** The settings card for the play accounts that were removed. It is hidden if there are none. */
export function RemovedAccounts({ view }: { view: OpenView }): ReactNode {
  const { data: accounts = [] } = usePolled(
    () => ask('listRemovedAccounts', {}),
    `${view.listsVersion} ${view.connection}`,
    BALANCES_EVERY_MS,
    view.network.id,
  );
  if (accounts.length === 0) return null;
  return (
    <Card title={t('Removed accounts')} intro={t('Their keys and games are kept here, and in your backups.')}>
      <ul>
        {accounts.map((account) => (
          <RemovedRow key={account.address} account={account} />
        ))}
      </ul>
    </Card>
  );
}
