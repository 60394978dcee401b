import type { ReactNode } from 'react';
import { ask } from '../../lib/messages/client';
import type { ListedPermit, PermitGroup } from '../../lib/permits/listing';
import { shortAddress } from '../../lib/text/address';
import { FormDialog } from '../common/FormDialog';

const REVOKING =
  'This sends a transaction, and cannot be undone. What was already read stays read: revoking only stops further reading.';

interface Props {
  permit: ListedPermit;
  onClose(): void;
}

export function RevokeDialog({ permit, onClose }: Props): ReactNode {
  return (
    <FormDialog
      title="Revoke this permit?"
      description={`The network will refuse every copy of it. ${REVOKING}`}
      submit="Revoke on chain"
      isDangerous
      onSubmit={() => ask('revokePermit', { id: permit.id }).then(() => `Revoked "${permit.name}".`)}
      onClose={onClose}
    />
  );
}

export function RevokeAllDialog({ group, onClose }: { group: PermitGroup; onClose(): void }): ReactNode {
  return (
    <FormDialog
      title="Revoke all permits?"
      description={`The network will refuse every permit that ${shortAddress(group.holder)} has signed in FHEordle, even those that you deleted. Permits signed in other apps are beyond its reach. ${REVOKING}`}
      submit="Revoke all on chain"
      isDangerous
      onSubmit={() =>
        ask('revokeAllPermits', { issuer: group.holder }).then(
          () => 'Revoked them all. The game will sign a new permit when it needs one.',
        )
      }
      onClose={onClose}
    />
  );
}

export function DeleteDialog({ permit, isInForce, onClose }: Props & { isInForce: boolean }): ReactNode {
  return (
    <FormDialog
      title="Delete this permit?"
      description="It is removed from this browser, with its sealing key."
      submit="Delete from this browser"
      isDangerous
      onSubmit={() => ask('deletePermit', { id: permit.id }).then(() => `Deleted "${permit.name}".`)}
      onClose={onClose}
    >
      {isInForce && permit.kind !== 'received' && (
        <p className="callout warning">
          <b>Deleting is not revoking.</b> Any other copy keeps working until it expires. To stop that, revoke it first.
        </p>
      )}
    </FormDialog>
  );
}
