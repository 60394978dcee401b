import { type ComponentProps, type ReactNode, useId } from 'react';

interface Caption {
  label: string;
  hint?: ReactNode;
}

/** A label and a hint around any control, which must take the ids that it is given. */
export function Labelled({
  label,
  hint,
  children,
}: Caption & { children(ids: { id: string; 'aria-describedby'?: string }): ReactNode }): ReactNode {
  const id = useId();
  const hintId = hint ? `${id}-hint` : undefined;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': hintId })}
      {hint && (
        <p id={hintId} className="hint">
          {hint}
        </p>
      )}
    </div>
  );
}

interface Secrecy {
  /** What is typed stays out of the form's draft, as a password does. */
  isSecret?: boolean;
}

export function Field({ label, hint, isSecret, ...input }: Caption & Secrecy & ComponentProps<'input'>): ReactNode {
  return (
    <Labelled label={label} hint={hint}>
      {(ids) => <input autoComplete="off" spellCheck={false} data-secret={isSecret || undefined} {...ids} {...input} />}
    </Labelled>
  );
}

export function SelectField({ label, hint, ...select }: Caption & ComponentProps<'select'>): ReactNode {
  return (
    <Labelled label={label} hint={hint}>
      {(ids) => <select {...ids} {...select} />}
    </Labelled>
  );
}

export function TextField({ label, hint, ...textarea }: Caption & ComponentProps<'textarea'>): ReactNode {
  return (
    <Labelled label={label} hint={hint}>
      {(ids) => <textarea spellCheck={false} {...ids} {...textarea} />}
    </Labelled>
  );
}
