import type { ReactNode } from 'react';
import { announce } from './announce';
import { Dialog } from './Dialog';
import { type Fields, Form, type FormProps } from './Form';

interface Props extends Omit<FormProps, 'onSubmit' | 'onCancel'> {
  title: string;
  description: ReactNode;
  /** Returns what to announce. The dialog then closes. */
  onSubmit(field: Fields): Promise<string>;
  onClose(): void;
}

export function FormDialog({ title, description, onSubmit, onClose, ...form }: Props): ReactNode {
  async function submit(field: Fields): Promise<void> {
    const outcome = await onSubmit(field);
    onClose();
    announce(outcome);
  }
  return (
    <Dialog title={title} description={description} onClose={onClose}>
      <Form {...form} onSubmit={submit} onCancel={onClose} />
    </Dialog>
  );
}
