import type { ReactNode } from 'react';
import type { ListedPermit, PermitGroup } from '../../lib/background/view/permit-groups';
import { formatMoment } from '../../lib/base/text/format-moment';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { openDialog } from '../common/dialogs/open-dialog';
import { RenameDialog } from '../common/dialogs/RenameDialog';
import { Facts } from '../common/Facts';
import { ask } from '../common/messaging/client';
import { announce, announceOutcome } from '../common/page/announce';
import { DeleteDialog, RevokeDialog } from './EndingDialogs';
import { RenewDialog } from './RenewDialog';
import { ScopeNotice } from './ScopeNotice';
import { SpectateDialog } from './SpectateDialog';
import { scopeEntries, scopeSummary } from './scope-text';
import { showPermitText } from './sharing';

interface Props {
  permit: ListedPermit;
  group: PermitGroup;
  isInForce: boolean;
  /** The chain's time. */
  now: number;
}

/** Returns a permit's actions by their labels. An action that does not apply is `false`. */
function actionsFor({ permit, group, isInForce, now }: Props): Record<string, false | (() => void)> {
  const { id, name, kind, reach } = permit;
  const canSign = kind !== 'received' && group.isReachable && group.holderName !== null;
  const revoke =
    canSign &&
    permit.canRevoke &&
    (isInForce || permit.mayHaveLaterCopy) &&
    (() => openDialog((close) => <RevokeDialog permit={permit} onClose={close} />));
  if (permit.isDeleted && isInForce) return { [t('Revoke')]: revoke };
  return {
    [t('Watch their board')]:
      isInForce &&
      kind === 'received' &&
      (reach.soloBoards || reach.gamesWithOthers) &&
      (() => openDialog((close) => <SpectateDialog permit={permit} onClose={close} />)),
    [t('Use for the game')]:
      isInForce &&
      kind === 'own' &&
      reach.soloBoards &&
      reach.gamesWithOthers &&
      !permit.isActive &&
      (() => announceOutcome(ask('activatePermit', { id }), () => t('The game now uses "{0}".', name))),
    [t('Send')]:
      isInForce &&
      kind === 'shared' &&
      permit.newestExpiry > now &&
      (() => showPermitText(id, name).catch((error: Error) => announce(error.message))),
    [t('Renew')]:
      canSign && (() => openDialog((close) => <RenewDialog permit={permit} isInForce={isInForce} onClose={close} />)),
    [t('Rename')]: () =>
      openDialog((close) => (
        <RenameDialog name={name} rename={(next) => ask('renamePermit', { id, name: next })} onClose={close} />
      )),
    [t('Revoke')]: revoke,
    [t('Delete')]: () => openDialog((close) => <DeleteDialog permit={permit} isInForce={isInForce} onClose={close} />),
  };
}

/** Shows a permit's fields and the buttons that act on it. */
export function PermitDetails(props: Props): ReactNode {
  const { permit, group, isInForce } = props;
  const { expiration, newestExpiry } = permit;
  return (
    <div className="permit-details">
      <Facts
        facts={{
          [t('Issuer')]: permit.issuer,
          [t('Recipient')]: permit.kind === 'own' ? undefined : permit.recipient,
          [t('Expiry')]: `${formatMoment(expiration)} (${expiration})`,
          [t('Expiry of the newest copy')]: newestExpiry === expiration ? undefined : formatMoment(newestExpiry),
          [t('Opens')]: scopeSummary(permit),
          ...scopeEntries(permit),
          ...permit.details,
          [t('Chain')]: String(group.chainId),
          ACL: group.acl,
        }}
      />
      {permit.kind === 'shared' && isInForce && !permit.reach.otherValues && <ScopeNotice permit={permit} />}
      {permit.mayHaveLaterCopy && !isInForce && group.isReachable && (
        <p className="callout warning">
          {t(
            'If you ever renewed this permit to an earlier date, an older copy may still work. Revoking ends every copy.',
          )}
        </p>
      )}
      <div className="actions">
        {Object.entries(actionsFor(props)).map(
          ([label, run]) =>
            run && (
              <Button
                key={label}
                look={label === t('Revoke') || label === t('Delete') ? 'small danger' : 'small'}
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
