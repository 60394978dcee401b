import type { ReactNode, SubmitEvent } from 'react';
import { t } from '../../lib/base/translate';
import { Button } from './Button';
import { useAction } from './use-action';

/** Reads a form's field by name. One that is absent reads as empty. */
export type Fields = (name: string) => string;

export interface FormProps {
  submit: string;
  isDangerous?: boolean;
  onSubmit(field: Fields): Promise<unknown>;
  onCancel?(): void;
  /** Why what was last given cannot be used. It takes the place of the form's own error, and holds the form back. */
  refusal?: string;
  children?: ReactNode;
}

/** A form that shows why it failed, and keeps what was typed. */
export function Form({ submit, isDangerous, onSubmit, onCancel, refusal, children }: FormProps): ReactNode {
  const { isBusy, error: failure, run, forget } = useAction();
  const error = refusal ?? failure;
  function handle(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    if (!isBusy && !refusal) run(() => onSubmit((name) => String(data.get(name) ?? '')));
  }
  return (
    <form className="form" onSubmit={handle} onChange={forget} noValidate>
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
