import type { ReactNode } from 'react';
import { create } from 'zustand';

type Render = (close: () => void) => ReactNode;

/** Holds a full page's one open dialog, so that it outlives the row that opened it. `count` numbers the dialogs. */
export const useOpenDialog = create<{ dialog: ReactNode; count: number }>(() => ({ dialog: null, count: 0 }));

export function closeDialog(): void {
  useOpenDialog.setState({ dialog: null });
}

/** Opens a dialog in place of any other. Its `close` does nothing once another has replaced it. */
export function openDialog(render: Render): void {
  const count = useOpenDialog.getState().count + 1;
  function close(): void {
    if (useOpenDialog.getState().count === count) closeDialog();
  }
  useOpenDialog.setState({ dialog: render(close), count });
}
