import * as Radix from '@radix-ui/react-dialog';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { DialogQuestions } from '../../funds/StepQuestion';
import { useView } from '../messaging/client';
import { bindingOf, dialogBinding } from './dialog-binding';
import { DialogFrame } from './dialog-frame';

export interface DialogProps {
  title: string;
  description: ReactNode;
  /** The dialog concerns no one network or account, so switching either in another tab does not stop its requests. */
  isUnbound?: boolean;
  onClose(): void;
  children: ReactNode;
}

/** On a touch screen, a tap beside a dialog is how people put the keyboard away, so it does not close the dialog. */
const ignoreTouch: Radix.DialogContentProps['onPointerDownOutside'] = (event) => {
  if (event.detail.originalEvent.pointerType === 'touch') event.preventDefault();
};

/**
 * A modal that is open for as long as it is rendered. It traps focus, and restores it on closing. The background
 * refuses the dialog's requests if the network or the account has changed since it opened.
 */
export function Dialog({ title, description, isUnbound, onClose, children }: DialogProps): ReactNode {
  const view = useView();
  const [opener] = useState(() => document.activeElement);
  const [binding] = useState(() => (view?.vault === 'open' && !isUnbound ? bindingOf(view) : undefined));
  const onDismiss = useRef<() => void>(null);
  useEffect(() => {
    dialogBinding.current = binding;
    return () => {
      dialogBinding.current = undefined;
    };
  }, [binding]);

  function restoreFocus(event: Event): void {
    // Where one dialog hands over to the next, that one has the focus by now, and keeps it.
    if (document.querySelector('[role="dialog"]')) event.preventDefault();
    else if (opener instanceof HTMLElement) opener.focus();
  }

  return (
    <Radix.Root open onOpenChange={() => (onDismiss.current ?? onClose)()}>
      <Radix.Portal>
        {/* Radix's own overlay adds a style element, which the web page's content security policy forbids. */}
        <div className="dialog-backdrop">
          <Radix.Content className="dialog" onCloseAutoFocus={restoreFocus} onPointerDownOutside={ignoreTouch}>
            <Radix.Title>{title}</Radix.Title>
            <Radix.Description className="muted">{description}</Radix.Description>
            <DialogQuestions />
            <DialogFrame value={{ close: onClose, onDismiss }}>{children}</DialogFrame>
          </Radix.Content>
        </div>
      </Radix.Portal>
    </Radix.Root>
  );
}
