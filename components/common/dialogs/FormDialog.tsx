import { type ReactNode, useContext } from 'react';
import { type FieldReader, Form, type FormProps } from '../forms/Form';
import { Announcer, type Submission } from '../forms/use-submission';
import { Dialog, type DialogProps } from './Dialog';

interface Props extends Omit<FormProps, 'onSubmit' | 'onCancel'>, Omit<DialogProps, 'children'> {
  /** Returns the message to announce as the dialog closes, or null to keep it open, as when it has more to ask. */
  onSubmit(field: FieldReader, submission: Submission): Promise<string | null>;
}

/** A dialog that is one form, and closes when that succeeds. */
export function FormDialog({ title, description, isUnbound, onSubmit, onClose, ...form }: Props): ReactNode {
  const announce = useContext(Announcer);
  async function submit(field: FieldReader, submission: Submission): Promise<void> {
    const outcome = await onSubmit(field, submission);
    if (outcome === null) return;
    onClose();
    announce(outcome);
  }
  return (
    <Dialog title={title} description={description} isUnbound={isUnbound} onClose={onClose}>
      <Form {...form} onSubmit={submit} onCancel={onClose} />
    </Dialog>
  );
}
