import { create } from 'zustand';

export type DialogName =
  'give-up' | 'archive' | 'join' | 'set' | 'rules' | 'statistics' | 'review' | 'share' | 'funds' | 'price';

/** Which dialog the popup has open. Their code is loaded when the first one is. */
export const usePopupDialog = create<{ name: DialogName | null }>(() => ({ name: null }));

export function showDialog(name: DialogName | null): void {
  usePopupDialog.setState({ name });
}
