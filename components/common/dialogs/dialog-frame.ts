import { createContext, type RefObject } from 'react';

interface Frame {
  close(): void;
  /** While this handler is set, Escape and a click outside call it instead of closing the dialog. */
  onDismiss: RefObject<(() => void) | null>;
}

/** The context through which a form closes its dialog, or stops it from being dismissed. */
export const DialogFrame = createContext<Frame | null>(null);
