import type { ReactNode, SubmitEvent } from 'react';
import { t } from '../../lib/base/translate';
import { Button } from './Button';
import { useAction } from './use-action';

/** Reads a form's field by name. One that is absent reads as empty. */
export type Fields = (name: string) => string;

export interface FormProps {
  submit: string;
  isDangerous?: boolean;
  onSubmit(field: Fields, data: FormData): Promise<unknown>;
  onCancel?(): void;
  children?: ReactNode;
}

/** A form that shows why it failed, and keeps what was typed. */
export function Form({ submit, isDangerous, onSubmit, onCancel, children }: FormProps): ReactNode {
  const { isBusy, error, run } = useAction();
  function handle(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    if (!isBusy) run(() => onSubmit((name) => String(data.get(name) ?? ''), data));
  }
  return (
    <form className="form" onSubmit={handle} noValidate>
      {children}
      {error && (
        <p role="alert" className="callout danger">
          {error}
        </p>
      )}
      <div className="actions">
        {onCancel && <Button onClick={onCancel}>{t('Cancel')}</Button>}
        {/* Not `disabled`, which would throw the keyboard's focus out of the form. */}
        <Button type="submit" look={isDangerous ? 'danger' : 'primary'} aria-disabled={isBusy}>
          {isBusy ? t('Working…') : submit}
        </Button>
      </div>
    </form>
  );
}
