import type { ReactNode } from 'react';
import { ask } from '../../lib/messages/client';
import type { ResultOf } from '../../lib/messages/protocol';
import { announceOutcome } from '../common/announce';
import { Button } from '../common/Button';
import { CopyButton } from '../common/CopyButton';
import { openDialog } from '../common/dialogs';
import { FormDialog } from '../common/FormDialog';
import { RenameDialog } from '../common/RenameDialog';
import { ExportKeyDialog } from './KeyDialogs';

type ListedAccount = ResultOf<'listAccounts'>[number];

const ETHER = new Intl.NumberFormat(undefined, { maximumFractionDigits: 4, roundingMode: 'floor' });

function RemoveDialog({ account, onClose }: { account: ListedAccount; onClose(): void }): ReactNode {
  return (
    <FormDialog
      title="Remove this account?"
      description={
        account.kind === 'play'
          ? 'Its key is erased from this browser. Without an export or a backup, its ETH and its games are lost for good.'
          : 'It stays in MetaMask, and you can connect it again.'
      }
      submit="Remove account"
      isDangerous
      onSubmit={() => ask('removeAccount', { address: account.address }).then(() => `Removed "${account.name}".`)}
      onClose={onClose}
    />
  );
}

export function AccountRow({ account, hasPassword }: { account: ListedAccount; hasPassword: boolean }): ReactNode {
  const { kind, name, address, isActive, balance } = account;
  const rename = (next: string): Promise<void> => ask('renameAccount', { address, name: next });
  return (
    <li className="account">
      <div className="actions">
        <h3>
          <bdi>{name}</bdi>
        </h3>
        {isActive && <span className="badge active">Playing</span>}
        {balance?.isLow && <span className="badge expiring">Low on ETH for gas</span>}
        <span className="balance">{balance ? `${ETHER.format(Number(balance.ether))} ETH` : 'Balance unknown'}</span>
      </div>
      <p className="muted">
        <code>{address}</code> · {kind === 'play' ? 'key held here' : 'key held by MetaMask'}
      </p>
      <div className="actions">
        {!isActive && (
          <Button
            look="small"
            onClick={() => announceOutcome(ask('selectAccount', { address }), () => `You now play as "${name}".`)}
          >
            Play as this account
          </Button>
        )}
        {balance?.isLow && (
          <Button
            look="small"
            onClick={() =>
              announceOutcome(ask('topUpAccount', { address }), () => "Topped up from the devnet's faucet.")
            }
          >
            Top up
          </Button>
        )}
        <CopyButton look="small" text={address} label="Copy address" />
        <Button
          look="small"
          onClick={() => openDialog((close) => <RenameDialog name={name} rename={rename} onClose={close} />)}
        >
          Rename
        </Button>
        {kind === 'play' && (
          <Button
            look="small"
            onClick={() =>
              openDialog((close) => <ExportKeyDialog account={account} hasPassword={hasPassword} onClose={close} />)
            }
          >
            Export key
          </Button>
        )}
        {!isActive && (
          <Button
            look="small danger"
            onClick={() => openDialog((close) => <RemoveDialog account={account} onClose={close} />)}
          >
            Remove
          </Button>
        )}
      </div>
    </li>
  );
}
