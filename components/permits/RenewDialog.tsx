import type { ReactNode } from 'react';
import type { ListedPermit } from '../../lib/background/view/permit-groups';
import { formatMoment } from '../../lib/base/text/format-moment';
import { t } from '../../lib/base/translate';
import { FormDialog } from '../common/dialogs/FormDialog';
import type { FieldReader } from '../common/forms/Form';
import type { Submission } from '../common/forms/use-submission';
import { ask } from '../common/messaging/client';
import { useTraits } from '../common/messaging/use-traits';
import { ExpiryField, readExpiry } from './ExpiryField';
import { ScopeNotice } from './ScopeNotice';
import { SharingCost, showPermitText } from './sharing';

interface Props {
  permit: ListedPermit;
  isInForce: boolean;
  onClose(): void;
}

/** Replaces a permit with a newly signed one that has the same scope and a new expiry. */
export function RenewDialog({ permit, isInForce, onClose }: Props): ReactNode {
  const isShared = permit.kind === 'shared';
  // Where a share is a transaction, renewing it moves the expiry of every copy.
  const keepsOldCopies = !useTraits()?.sharesByTransaction;
  async function renew(field: FieldReader, { isShown }: Submission): Promise<string> {
    const id = await ask('renewPermit', { id: permit.id, ...readExpiry(field) });
    if (isShared) await showPermitText(id, permit.name, isShown);
    return t('Renewed "{0}".', permit.name);
  }
  return (
    <FormDialog
      title={t('Renew')}
      description={
        isShared
          ? t("A newly signed permit takes this one's place. You then send it to its recipient again.")
          : t("A newly signed permit takes this one's place.")
      }
      submit={t('Sign permit')}
      onSubmit={renew}
      onClose={onClose}
    >
      {isShared && <ScopeNotice permit={permit} />}
      {isShared && <SharingCost />}
      <ExpiryField />
      {isShared && isInForce && keepsOldCopies && (
        <p className="muted">
          {t(
            'What you have already sent works until {0}. To end it sooner, revoke the permit.',
            formatMoment(permit.expiration),
          )}
        </p>
      )}
    </FormDialog>
  );
}
