import { type ReactNode, useState } from 'react';
import type { NetworkView } from '../../lib/background/view/view';
import { shortAddress } from '../../lib/base/text/short-address';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { CopyButton } from '../common/CopyButton';
import { FormDialog } from '../common/dialogs/FormDialog';
import { openDialog } from '../common/dialogs/open-dialog';
import { RenameDialog } from '../common/dialogs/RenameDialog';
import { ask } from '../common/messaging/client';
import { announceOutcome } from '../common/page/announce';
import { AddFundsDialog } from '../funds/AddFundsDialog';
import { SendDialog } from '../funds/SendDialog';
import { balanceText, holdingText, type ListedAccount } from './balance-text';
import { ExportKeyDialog } from './KeyDialogs';

function RemoveDialog({ account, onClose }: { account: ListedAccount; onClose(): void }): ReactNode {
  return (
    <FormDialog
      title={t('Remove this account?')}
      description={
        account.kind === 'play'
          ? t(
              '{0} Its key is set aside under "Removed accounts", from where you can bring it back.',
              holdingText(account),
            )
          : t('It stays in MetaMask, and you can connect it again.')
      }
      submit={t('Remove account')}
      isDangerous
      onSubmit={() => ask('removeAccount', { address: account.address }).then(() => t('Removed "{0}".', account.name))}
      onClose={onClose}
    />
  );
}

function OwnGasDialog({ account, onClose }: { account: ListedAccount; onClose(): void }): ReactNode {
  const { address, name, isDelegated } = account;
  return (
    <FormDialog
      title={t('Pay your own gas?')}
      description={
        isDelegated
          ? t(
              'For the sponsor, this account runs the code of Simple7702Account. One small transaction, which it pays for, makes it a plain account again.',
            )
          : t('The account then needs ETH to play, and stays a plain account.')
      }
      submit={t('Stop using the sponsor')}
      onSubmit={() =>
        ask('setSponsored', { address, isOn: false }).then(() =>
          t('"{0}" is a plain account, and pays its own gas.', name),
        )
      }
      onClose={onClose}
    />
  );
}

interface Props {
  account: ListedAccount;
  hasPassword: boolean;
  network: NetworkView;
}

/** Shows one account in the settings, with its balance and what can be done with it. */
export function AccountRow({ account, hasPassword, network }: Props): ReactNode {
  const { kind, name, address, isActive, balance, isSponsored, isDelegated, isFundable } = account;
  // An account that is not ready for funds shows its address only on request, and then says what it is for.
  const [isCopied, setCopied] = useState(false);
  const rename = (next: string): Promise<void> => ask('renameAccount', { address, name: next });
  return (
    <li className="account">
      <div className="actions">
        <h3>
          <bdi>{name}</bdi>
        </h3>
        {isActive && <span className="badge active">{t('Playing')}</span>}
        {isSponsored && <span className="badge">{t('Sponsored')}</span>}
        {balance?.isLow && <span className="badge expiring">{t('Low on ETH for gas')}</span>}
        <span className="balance">{balanceText(account)}</span>
      </div>
      <p className="muted">
        <code>{isFundable || isCopied ? address : shortAddress(address)}</code> ·{' '}
        {kind === 'play' ? t('key held here') : t('key held by MetaMask')}
      </p>
      <div className="actions">
        {!isActive && (
          <Button
            look="small"
            onClick={() => announceOutcome(ask('selectAccount', { address }), () => t('You now play as "{0}".', name))}
          >
            {t('Play as this account')}
          </Button>
        )}
        {balance?.isLow && network.hasFaucet && (
          <Button
            look="small"
            onClick={() =>
              announceOutcome(ask('topUpAccount', { address }), () => t("Topped up from the devnet's faucet."))
            }
          >
            {t('Top up')}
          </Button>
        )}
        {kind === 'play' && (
          <>
            <Button
              look="small"
              onClick={() =>
                openDialog((close) => <AddFundsDialog address={address} network={network} onClose={close} />)
              }
            >
              {t('Add funds')}
            </Button>
            <Button
              look="small"
              onClick={() => openDialog((close) => <SendDialog address={address} network={network} onClose={close} />)}
            >
              {t('Send')}
            </Button>
          </>
        )}
        <CopyButton look="small" text={address} label={t('Copy address')} onCopy={() => setCopied(true)} />
        <Button
          look="small"
          onClick={() => openDialog((close) => <RenameDialog name={name} rename={rename} onClose={close} />)}
        >
          {t('Rename')}
        </Button>
        {kind === 'play' && (
          <Button
            look="small"
            onClick={() =>
              openDialog((close) => <ExportKeyDialog account={account} hasPassword={hasPassword} onClose={close} />)
            }
          >
            {t('Export key')}
          </Button>
        )}
        {(isSponsored || isDelegated) && (
          <Button
            look="small"
            onClick={() => openDialog((close) => <OwnGasDialog account={account} onClose={close} />)}
          >
            {isDelegated ? t('Undo the delegation') : t('Pay my own gas')}
          </Button>
        )}
        {kind === 'play' && network.hasSponsor && !isSponsored && (
          <Button
            look="small"
            onClick={() =>
              announceOutcome(ask('setSponsored', { address, isOn: true }), () =>
                t('The sponsor now pays for "{0}".', name),
              )
            }
          >
            {t('Use the sponsor')}
          </Button>
        )}
        {!isActive && (
          <Button
            look="small danger"
            onClick={() => openDialog((close) => <RemoveDialog account={account} onClose={close} />)}
          >
            {t('Remove')}
          </Button>
        )}
      </div>
      {isCopied && !isFundable && (
        <p role="status" className="callout">
          {t(
            'Give this address to a friend who shares a permit with you. To receive ETH, choose "Add funds", which first makes sure of a backup.',
          )}
        </p>
      )}
    </li>
  );
}
