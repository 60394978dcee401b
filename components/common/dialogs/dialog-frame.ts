import { createContext, type RefObject } from 'react';

interface Frame {
  close(): void;
  /** While it is set, Escape and a click outside call this, and do not close the dialog. */
  onDismiss: RefObject<(() => void) | null>;
}

/** How a form reaches the dialog that it is in. */
export const DialogFrame = createContext<Frame | null>(null);
