import { type ReactNode, type SubmitEvent, useContext, useEffect, useEffectEvent, useLayoutEffect } from 'react';
import { t } from '../../../lib/base/translate';
import { Button } from '../Button';
import { DialogFrame } from '../dialogs/dialog-frame';
import { type Submission, useSubmission } from './use-submission';

/** Reads a form's field by name. One that is absent reads as empty. */
export type FieldReader = (name: string) => string;

export interface FormProps {
  submit: string;
  isDangerous?: boolean;
  /** Its work changes nothing, or gives the submission's id to an operation that can be cancelled. */
  isCancellable?: boolean;
  onSubmit(field: FieldReader, submission: Submission): Promise<unknown>;
  onCancel?(): void;
  /** The player has changed a field. */
  onEdit?(): void;
  /** A submission from before the page was last closed. The form opens as if its button had just been pressed. */
  resumedSubmission?: { id: string; follow(): Promise<unknown> };
  /** Why what was last given cannot be used. It takes the place of the form's own error, and holds the form back. */
  refusal?: string;
  children?: ReactNode;
}

/**
 * A form that shows why it failed, and keeps what was typed. While it works, Cancel, Escape and a click outside its
 * dialog either stop the work or are not offered. A dialog whose work is slow can be closed, and says that it goes on.
 */
export function Form(props: FormProps): ReactNode {
  const {
    submit,
    isDangerous,
    isCancellable = false,
    onSubmit,
    onCancel,
    onEdit,
    resumedSubmission,
    refusal,
    children,
  } = props;
  const dialog = useContext(DialogFrame);
  const { stage, error: failure, start, cancel, clearError } = useSubmission(isCancellable);
  const error = refusal ?? failure;
  const isBusy = stage !== 'idle';
  const canCancel = stage === 'idle' || stage === 'cancellable';

  async function leave(close: (() => void) | undefined): Promise<void> {
    if (!canCancel) return;
    if (isBusy && !(await cancel())) return;
    close?.();
  }

  useLayoutEffect(() => {
    if (!dialog || !isBusy) return;
    dialog.onDismiss.current = () => leave(dialog.close);
    return () => {
      dialog.onDismiss.current = null;
    };
  });

  const resume = useEffectEvent(() => resumedSubmission && start(resumedSubmission.follow, resumedSubmission.id));
  useEffect(() => void resume(), []);

  function handleSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    if (!refusal) start((submission) => onSubmit((name) => String(data.get(name) ?? ''), submission));
  }

  function handleEdit(): void {
    clearError();
    onEdit?.();
  }

  return (
    <form className="form" onSubmit={handleSubmit} onChange={handleEdit} noValidate>
      {children}
      {error && (
        <p role="alert" className="callout danger">
          {error}
        </p>
      )}
      {dialog && stage === 'lingering' && (
        <p role="status" className="callout">
          {t('This is under way, and cannot be cancelled here. It goes on if you close this.')}
        </p>
      )}
      <div className="actions">
        {onCancel && canCancel && <Button onClick={() => leave(onCancel)}>{t('Cancel')}</Button>}
        {dialog && stage === 'lingering' && <Button onClick={dialog.close}>{t('Close and let it go on')}</Button>}
        {/* Not `disabled`, which would throw the keyboard's focus out of the form. */}
        <Button type="submit" look={isDangerous ? 'danger' : 'primary'} aria-disabled={isBusy}>
          {isBusy ? t('Working…') : submit}
        </Button>
      </div>
    </form>
  );
}
