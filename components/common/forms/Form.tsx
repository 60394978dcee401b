import {
  type ReactNode,
  type SubmitEvent,
  useContext,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
} from 'react';
import { t } from '../../../lib/base/translate';
import { Button } from '../Button';
import { DialogFrame } from '../dialogs/dialog-frame';
import { useDraft } from './use-draft';
import { type Submission, useSubmission } from './use-submission';

/** Reads a form's field by name. A field that is absent reads as an empty string. */
export type FieldReader = (name: string) => string;

export interface FormProps {
  /** The label of the submit button. */
  submit: string;
  isDangerous?: boolean;
  /** Offers Cancel during the work, which must change nothing or pass the submission's id as its `requestId`. */
  isCancellable?: boolean;
  /** Submitting a second time does no harm, so the form reopens even if its page was closed during the work. */
  isSafeToRepeat?: boolean;
  onSubmit(field: FieldReader, submission: Submission): Promise<unknown>;
  onCancel?(): void;
  /** Runs whenever the player changes a field. */
  onEdit?(): void;
  /** A submission from before the page was last closed. The form opens as if its button had just been pressed. */
  resumedSubmission?: { id: string; follow(): Promise<unknown> };
  /** Why the current input cannot be used. It is shown in place of the form's own error, and blocks submitting. */
  refusal?: string;
  children?: ReactNode;
}

/**
 * A form that shows why it failed, and keeps what was typed. While a submission runs, Cancel, Escape and a click
 * outside the dialog either stop it or do nothing. If work that cannot be cancelled is slow, the form offers to close
 * its dialog and let the work go on.
 */
export function Form(props: FormProps): ReactNode {
  const {
    submit,
    isDangerous,
    isCancellable = false,
    isSafeToRepeat = isCancellable,
    onSubmit,
    onCancel,
    onEdit,
    resumedSubmission,
    refusal,
    children,
  } = props;
  const dialog = useContext(DialogFrame);
  const { stage, error: failure, start, cancel, clearError } = useSubmission(isCancellable);
  const element = useRef<HTMLFormElement>(null);
  const draft = useDraft(element, submit);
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

  async function submitFields(data: FormData, submission: Submission): Promise<void> {
    // The work goes on if the page closes now, so the form must not reopen as though it had never been submitted.
    if (!isSafeToRepeat) draft.drop();
    try {
      await onSubmit((name) => String(data.get(name) ?? ''), submission);
    } catch (failure) {
      draft.keep();
      throw failure;
    }
  }

  function handleSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    if (!refusal) start((submission) => submitFields(data, submission));
  }

  function handleEdit(): void {
    clearError();
    if (!isBusy || isSafeToRepeat) draft.keep();
    onEdit?.();
  }

  return (
    <form ref={element} className="form" onSubmit={handleSubmit} onChange={handleEdit} noValidate>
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
        {/* The `disabled` attribute would throw the keyboard's focus out of the form. */}
        <Button type="submit" look={isDangerous ? 'danger' : 'primary'} aria-disabled={isBusy}>
          {isBusy ? t('Working…') : submit}
        </Button>
      </div>
    </form>
  );
}
