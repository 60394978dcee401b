import type { ReactNode } from 'react';
import type { ListedPermit, PermitGroup } from '../../lib/background/view/permit-groups';
import { formatMoment } from '../../lib/base/text/format-moment';
import { shortAddress } from '../../lib/base/text/short-address';
import { t } from '../../lib/base/translate';
import { FormDialog } from '../common/dialogs/FormDialog';
import { ask } from '../common/messaging/client';
import { useTraits } from '../common/messaging/use-traits';
import { RichText } from '../common/RichText';

const REVOKE_WARNING = t(
  'This sends a transaction, and cannot be undone. What was already read stays read: revoking only stops further reading.',
);

interface Props {
  permit: ListedPermit;
  onClose(): void;
}

/** Confirms the transaction that revokes one permit. */
export function RevokeDialog({ permit, onClose }: Props): ReactNode {
  const sharesByTransaction = useTraits()?.sharesByTransaction;
  return (
    <FormDialog
      title={t('Revoke this permit?')}
      description={t('The network will refuse every copy of it. {0}', REVOKE_WARNING)}
      submit={t('Revoke on chain')}
      isDangerous
      onSubmit={() => ask('revokePermit', { id: permit.id }).then(() => t('Revoked "{0}".', permit.name))}
      onClose={onClose}
    >
      {sharesByTransaction && (
        <p className="muted">
          {t(
            'On this network, that closes the same values to every permit that you shared with {0}.',
            shortAddress(permit.recipient),
          )}
        </p>
      )}
    </FormDialog>
  );
}

/** Confirms revoking all of an account's permits, or only its shared ones if the FHE host can revoke no others. */
export function RevokeAllDialog({ group, onClose }: { group: PermitGroup; onClose(): void }): ReactNode {
  const revokesOwnPermits = useTraits()?.revokesOwnPermits;
  const sharesAlone = t(
    'The network will refuse every permit that {0} has shared in this list, or for this game on another device. Your own can only expire. {1}',
    shortAddress(group.holder),
    REVOKE_WARNING,
  );
  return (
    <FormDialog
      title={t('Revoke all permits?')}
      description={
        !revokesOwnPermits
          ? sharesAlone
          : t(
              'The network will refuse every permit that {0} has signed in FHEordle, even those that you deleted. Permits signed in other apps are beyond its reach. {1}',
              shortAddress(group.holder),
              REVOKE_WARNING,
            )
      }
      submit={t('Revoke all on chain')}
      isDangerous
      onSubmit={() =>
        ask('revokeAllPermits', { issuer: group.holder }).then(() =>
          !revokesOwnPermits
            ? t('Revoked every share.')
            : t('Revoked them all. The game will sign a new permit when it needs one.'),
        )
      }
      onClose={onClose}
    />
  );
}

/** Confirms removing a permit from this browser, and warns that doing so does not revoke it. */
export function DeleteDialog({ permit, isInForce, onClose }: Props & { isInForce: boolean }): ReactNode {
  const staysListed = isInForce && permit.kind === 'shared';
  return (
    <FormDialog
      title={t('Delete this permit?')}
      description={
        staysListed
          ? t(
              'It stays in the list until {0}, so that you can still revoke it, and then goes by itself.',
              formatMoment(permit.expiration),
            )
          : t('It is removed from this browser, with its sealing key.')
      }
      submit={t('Delete from this browser')}
      isDangerous
      onSubmit={() => ask('deletePermit', { id: permit.id }).then(() => t('Deleted "{0}".', permit.name))}
      onClose={onClose}
    >
      {isInForce && permit.canRevoke && (
        <p className="callout warning">
          <RichText
            text={t(
              '*Deleting is not revoking.* Any other copy keeps working until it expires. To stop that, revoke it first.',
            )}
          />
        </p>
      )}
    </FormDialog>
  );
}
