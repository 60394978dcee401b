import type { ReactNode } from 'react';
import { ask } from '../../lib/messages/client';
import { Field } from '../common/Field';
import type { Fields } from '../common/Form';
import { FormDialog } from '../common/FormDialog';
import { ExpiryField, readExpiry } from './ExpiryField';
import { SharingWarning, showForSending } from './SendDialog';

/** Signs a permit for the active account, or one for somebody else. */
export function CreateDialog({ isShared, onClose }: { isShared: boolean; onClose(): void }): ReactNode {
  async function create(field: Fields): Promise<string> {
    const name = field('name');
    const id = await ask('createPermit', {
      name,
      expiration: readExpiry(field),
      recipient: isShared ? field('recipient') : undefined,
    });
    if (isShared) await showForSending(id, name);
    return `Signed "${name}".`;
  }
  return (
    <FormDialog
      title={isShared ? 'Share a permit' : 'New permit'}
      description={
        isShared
          ? 'Let another address read as you do, to watch your board for example.'
          : 'Signing costs no gas. The permit gets a sealing key of its own.'
      }
      submit="Sign permit"
      onSubmit={create}
      onClose={onClose}
    >
      {isShared && <SharingWarning />}
      {isShared && <Field label="Recipient's address" name="recipient" placeholder="0x…" />}
      <Field
        label="Name"
        name="name"
        defaultValue={isShared ? 'Shared permit' : 'My permit'}
        hint={isShared && 'The recipient sees it too.'}
      />
      <ExpiryField />
    </FormDialog>
  );
}
