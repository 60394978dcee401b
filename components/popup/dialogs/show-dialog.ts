import { create } from 'zustand';
import { shell } from '#shell';
import type { PopupDraft } from '../../../lib/background/view/popup-draft';
import type { DraftStore } from '../../common/forms/use-draft';

export type DialogName =
  | 'give-up'
  | 'archive'
  | 'join'
  | 'set'
  | 'start-race'
  | 'race-invitation'
  | 'rules'
  | 'statistics'
  | 'review'
  | 'share'
  | 'funds'
  | 'price';

/** Holds the name of the popup's open dialog, and its draft. The code of all dialogs loads when the first opens. */
export const usePopupDialog = create<{ name: DialogName | null; draft?: PopupDraft }>(() => ({ name: null }));

/** Opens the named dialog, or closes the open one if `name` is null. Either way the stored draft is dropped. */
export function showDialog(name: DialogName | null): void {
  shell.keepDraft(null);
  usePopupDialog.setState({ name, draft: undefined });
}

/** Notes in the open dialog's draft how far the player has got, so that the popup reopens there. */
export function keepDialog(progress: Omit<PopupDraft, 'dialog'> = {}): void {
  const { name, draft: last } = usePopupDialog.getState();
  const draft = { ...last, ...progress, dialog: name };
  shell.keepDraft(draft);
  usePopupDialog.setState({ draft });
}

/** Lets the forms in the popup's dialogs reopen as they were. */
export const popupDrafts: DraftStore = {
  read: () => usePopupDialog.getState().draft?.form,
  keep: (form) => keepDialog({ form }),
  drop: () => showDialog(usePopupDialog.getState().name),
};

/** Reopens the dialog that was open when the browser closed the popup, as it does whenever the popup loses focus. */
export async function reopenDialog(): Promise<void> {
  const draft = await shell.readDraft();
  if (draft && !usePopupDialog.getState().name)
    usePopupDialog.setState({ name: draft.dialog as DialogName | null, draft });
}
