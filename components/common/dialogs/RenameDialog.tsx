import type { ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import { Field } from '../forms/Field';
import { FormDialog } from './FormDialog';

interface Props {
  name: string;
  rename(name: string): Promise<void>;
  onClose(): void;
}

/** Asks for a new name for an account or a permit. */
export function RenameDialog({ name, rename, onClose }: Props): ReactNode {
  return (
    <FormDialog
      title={t('Rename')}
      description={t('The name is only a label, and no signature covers it.')}
      submit={t('Save')}
      onSubmit={(field) => rename(field('name')).then(() => t('Renamed.'))}
      onClose={onClose}
    >
      <Field label={t('Name')} name="name" defaultValue={name} />
    </FormDialog>
  );
}
