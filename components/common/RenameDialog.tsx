import type { ReactNode } from 'react';
import { Field } from './Field';
import { FormDialog } from './FormDialog';

interface Props {
  name: string;
  rename(name: string): Promise<void>;
  onClose(): void;
}

export function RenameDialog({ name, rename, onClose }: Props): ReactNode {
  return (
    <FormDialog
      title="Rename"
      description="The name is only a label, and no signature covers it."
      submit="Save"
      onSubmit={(field) => rename(field('name')).then(() => 'Renamed.')}
      onClose={onClose}
    >
      <Field label="Name" name="name" defaultValue={name} />
    </FormDialog>
  );
}
