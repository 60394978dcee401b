import type { ReactNode } from 'react';
import { ask } from '../../lib/messages/client';
import type { ListedPermit, PermitGroup } from '../../lib/permits/listing';
import { formatMoment } from '../../lib/text/time';
import { announce, announceOutcome } from '../common/announce';
import { Button } from '../common/Button';
import { openDialog } from '../common/dialogs';
import { Facts } from '../common/Facts';
import { RenameDialog } from '../common/RenameDialog';
import { DeleteDialog, RevokeDialog } from './EndingDialogs';
import { RenewDialog } from './RenewDialog';
import { showForSending } from './SendDialog';
import { SpectateDialog } from './SpectateDialog';

interface Props {
  permit: ListedPermit;
  group: PermitGroup;
  isInForce: boolean;
}

/** Each thing that can be done with a permit, by its label. `false` where it does not apply. */
function actionsFor({ permit, group, isInForce }: Props): Record<string, false | (() => void)> {
  const { id, name, kind } = permit;
  const canSign = kind !== 'received' && group.isReachable && group.holderName !== null;
  return {
    'Watch their board':
      isInForce &&
      kind === 'received' &&
      (() => openDialog((close) => <SpectateDialog permit={permit} onClose={close} />)),
    'Use for the game':
      isInForce &&
      kind === 'own' &&
      !permit.isActive &&
      (() => announceOutcome(ask('activatePermit', { id }), () => `The game now uses "${name}".`)),
    Send:
      isInForce &&
      kind === 'shared' &&
      (() => showForSending(id, name).catch((error: Error) => announce(error.message))),
    Renew: canSign && (() => openDialog((close) => <RenewDialog permit={permit} onClose={close} />)),
    Rename: () =>
      openDialog((close) => (
        <RenameDialog name={name} rename={(next) => ask('renamePermit', { id, name: next })} onClose={close} />
      )),
    Revoke: canSign && isInForce && (() => openDialog((close) => <RevokeDialog permit={permit} onClose={close} />)),
    Delete: () => openDialog((close) => <DeleteDialog permit={permit} isInForce={isInForce} onClose={close} />),
  };
}

export function PermitDetails(props: Props): ReactNode {
  const { permit, group } = props;
  return (
    <div className="permit-details">
      <Facts
        facts={{
          Issuer: permit.issuer,
          Recipient: permit.kind === 'own' ? undefined : permit.recipient,
          Expiry: `${formatMoment(permit.expiration)} (${permit.expiration})`,
          'Sealing public key': permit.kind === 'shared' ? undefined : permit.sealingPublicKey,
          Validator: permit.validatorId === 0 ? 'None, so it cannot be revoked' : permit.validatorContract,
          'Validator id': permit.validatorId === 0 ? undefined : String(permit.validatorId),
          Chain: String(group.chainId),
          ACL: group.acl,
        }}
      />
      <div className="actions">
        {Object.entries(actionsFor(props)).map(
          ([label, run]) =>
            run && (
              <Button
                key={label}
                look={label === 'Revoke' || label === 'Delete' ? 'small danger' : 'small'}
                onClick={run}
              >
                {label}
              </Button>
            ),
        )}
      </div>
    </div>
  );
}
