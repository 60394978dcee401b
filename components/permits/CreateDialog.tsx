import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { FormDialog } from '../common/dialogs/FormDialog';
import { Field } from '../common/forms/Field';
import type { FieldReader } from '../common/forms/Form';
import type { Submission } from '../common/forms/use-submission';
import { ask } from '../common/messaging/client';
import { useTraits } from '../common/messaging/use-traits';
import { ExpiryField, readExpiry } from './ExpiryField';
import { readScope, ScopeField } from './ScopeField';
import { SharingCost, showPermitText } from './sharing';

/** Signs a permit for the active account, or one for somebody else. */
export function CreateDialog({ isShared, onClose }: { isShared: boolean; onClose(): void }): ReactNode {
  const isRevocable = useTraits()?.revokesOwnPermits;
  async function create(field: FieldReader, { isShown }: Submission): Promise<string> {
    const name = field('name');
    const id = await ask('createPermit', {
      name,
      ...readExpiry(field),
      scope: readScope(field),
      recipient: isShared ? field('recipient') : undefined,
    });
    if (isShared) await showPermitText(id, name, isShown);
    return t('Signed "{0}".', name);
  }
  return (
    <FormDialog
      title={isShared ? t('Share a permit') : t('New permit')}
      description={
        isShared
          ? t('Let a friend watch your board, or read other values that you choose.')
          : t('Signing costs no gas. The permit gets a sealing key of its own.')
      }
      submit={t('Sign permit')}
      onSubmit={create}
      onClose={onClose}
    >
      <ScopeField isShared={isShared} />
      {isShared && <SharingCost />}
      {isShared && <Field label={t("Recipient's address")} name="recipient" placeholder="0x…" />}
      <Field
        label={t('Name')}
        name="name"
        defaultValue={isShared ? t('Shared permit') : t('My permit')}
        hint={isShared && t('The recipient sees it too.')}
      />
      <ExpiryField />
      {!isShared && !isRevocable && (
        <p className="muted">{t('On this network a permit of your own cannot be revoked. It ends when it expires.')}</p>
      )}
    </FormDialog>
  );
}
