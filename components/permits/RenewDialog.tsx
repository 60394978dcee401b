import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import type { ListedPermit } from '../../lib/permits/listing';
import { FormDialog } from '../common/dialogs/FormDialog';
import type { FieldReader } from '../common/forms/Form';
import type { Submission } from '../common/forms/use-submission';
import { ask } from '../common/messaging/client';
import { ExpiryField, readExpiry } from './ExpiryField';
import { SharingCost, SharingWarning, showPermitText } from './sharing';

/** Replaces a permit with a newly signed one that has a new expiry. */
export function RenewDialog({ permit, onClose }: { permit: ListedPermit; onClose(): void }): ReactNode {
  const isShared = permit.kind === 'shared';
  async function renew(field: FieldReader, { isShown }: Submission): Promise<string> {
    const id = await ask('renewPermit', { id: permit.id, ...readExpiry(field) });
    if (isShared) await showPermitText(id, permit.name, isShown);
    return t('Renewed "$1".', permit.name);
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
      {isShared && <SharingWarning />}
      {isShared && <SharingCost />}
      <ExpiryField />
    </FormDialog>
  );
}
