import { type ReactNode, useState } from 'react';
import type { ListedPermit, PermitGroup } from '../../lib/background/view/permit-groups';
import { formatMoment } from '../../lib/base/text/format-moment';
import { shortAddress } from '../../lib/base/text/short-address';
import { t } from '../../lib/base/translate';
import { type PermitStatus, permitStatus } from '../../lib/permits/status';
import { PermitDetails } from './PermitDetails';
import { scopeSummary } from './scope-text';

const STATUS_LABELS: Record<PermitStatus, string> = {
  active: t('Active'),
  expiring: t('Expiring'),
  expired: t('Expired'),
  revoked: t('Revoked'),
};

/** Says whether a permit is the player's own, shared out or received, and names the other party. */
export function kindLabel({ kind, issuer, recipient, isActive, isDeleted }: ListedPermit): string {
  if (kind === 'own') return isActive ? t('Own, used by the game') : t('Own');
  if (isDeleted) return t('Deleted, but still shared with {0}', shortAddress(recipient));
  return kind === 'shared'
    ? t('Shared out to {0}', shortAddress(recipient))
    : t('Received from {0}', shortAddress(issuer));
}

/** One line of the list. Its details are rendered only while it is open, which keeps a long list quick. */
export function PermitRow({
  permit,
  group,
  now,
}: {
  permit: ListedPermit;
  group: PermitGroup;
  now: number;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const status = group.isReachable ? permitStatus(permit, now) : 'expired';
  return (
    <li className="permit">
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <bdi>{permit.name}</bdi>
        <span className={permit.isActive ? 'in-use' : undefined}>
          {kindLabel(permit)}
          <small>{scopeSummary(permit)}</small>
        </span>
        <span>
          {group.isReachable
            ? permit.expiration > now
              ? t('Until {0}', formatMoment(permit.expiration))
              : t('Ended {0}', formatMoment(permit.expiration))
            : t('Ended with its chain')}
        </span>
        <span className={`badge ${status}`}>{STATUS_LABELS[status]}</span>
      </button>
      {isOpen && (
        <PermitDetails
          now={now}
          permit={permit}
          group={group}
          isInForce={status === 'active' || status === 'expiring'}
        />
      )}
    </li>
  );
}
