import { createContext, type RefObject, useContext, useEffectEvent, useLayoutEffect } from 'react';
import type { FormDraft } from '../../../lib/background/view/popup-draft';

/** Where a form keeps what is typed in it, for the time when the browser closes its page without warning. */
export interface DraftStore {
  read(): FormDraft | undefined;
  keep(form: FormDraft): void;
  /** Forgets the form, and the dialog that it is in. */
  drop(): void;
}

/** A form that is outside this context keeps no draft. */
export const Drafts = createContext<DraftStore | null>(null);

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const KEPT_CONTROLS = ':is(input, select, textarea)[name]:not([type="password"], [type="file"], [data-secret])';

const isTickable = (control: Control): control is HTMLInputElement =>
  control.type === 'checkbox' || control.type === 'radio';

function readFields(form: HTMLFormElement): FormDraft['fields'] {
  const controls = [...form.querySelectorAll<Control>(KEPT_CONTROLS)];
  const filled = controls.filter((control) => !isTickable(control) || control.checked);
  return Object.fromEntries(filled.map(({ name, value }) => [name, value]));
}

function restoreFields(form: HTMLFormElement, fields: FormDraft['fields']): void {
  for (const control of form.querySelectorAll<Control>(KEPT_CONTROLS)) {
    const value = fields[control.name];
    if (isTickable(control)) control.checked = value === control.value;
    else if (value !== undefined) control.value = value;
    // Nothing that will be submitted may be out of sight.
    if (value) control.closest('details')?.setAttribute('open', '');
  }
}

/**
 * Fills a form in from its draft when it opens, and returns the functions that keep and drop the draft. `name` tells
 * the forms of one dialog apart. A draft has the uncontrolled fields, except for passwords and those that are secret.
 */
export function useDraft(form: RefObject<HTMLFormElement | null>, name: string): { keep(): void; drop(): void } {
  const store = useContext(Drafts);

  function keep(): void {
    // A form with no field only asks for a confirmation, which should not outlive its moment.
    if (store && form.current?.querySelector('[name]')) store.keep({ name, fields: readFields(form.current) });
  }

  const open = useEffectEvent(() => {
    const draft = store?.read();
    if (form.current && draft?.name === name) restoreFields(form.current, draft.fields);
    keep();
  });
  useLayoutEffect(() => open(), []);

  return { keep, drop: () => store?.drop() };
}
