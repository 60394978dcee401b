import { create } from 'zustand';
import type { PopupDraft } from '../../../lib/background/view/popup-draft';
import { keepDraft, readDraft } from './draft';

export type DialogName =
  'give-up' | 'archive' | 'join' | 'set' | 'rules' | 'statistics' | 'review' | 'share' | 'funds' | 'price';

/** Which dialog the popup has open, and what had been typed in it. Their code is loaded when the first one is. */
export const usePopupDialog = create<{ name: DialogName | null; draft?: PopupDraft }>(() => ({ name: null }));

export function showDialog(name: DialogName | null): void {
  keepDraft(null);
  usePopupDialog.setState({ name, draft: undefined });
}

/** Opens the dialog that the popup was in when the browser closed it, as that does when it loses focus. */
export async function reopenDialog(): Promise<void> {
  const draft = await readDraft();
  if (draft && !usePopupDialog.getState().name) usePopupDialog.setState({ name: draft.dialog, draft });
}
