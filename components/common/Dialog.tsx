import * as Radix from '@radix-ui/react-dialog';
import { type ReactNode, useState } from 'react';

interface Props {
  title: string;
  description: ReactNode;
  onClose(): void;
  children: ReactNode;
}

/** A modal that is open for as long as it is rendered. It traps focus, and then gives it back. */
export function Dialog({ title, description, onClose, children }: Props): ReactNode {
  const [opener] = useState(() => document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-backdrop">
          <Radix.Content className="dialog" onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}>
            <Radix.Title>{title}</Radix.Title>
            <Radix.Description className="muted">{description}</Radix.Description>
            {children}
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
