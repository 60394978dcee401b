import { type ReactNode, useEffect, useState } from 'react';
import { t } from '../../lib/base/translate';
import { Button } from './Button';

/** Copies `text`, which must also be on show, so that the player can copy it by hand if the clipboard is refused. */
export function CopyButton({
  text,
  label = t('Copy'),
  look,
  onCopy,
}: {
  text: string;
  label?: string;
  look?: string;
  /** Runs when the button is pressed, whether or not the browser allows the copy. */
  onCopy?(): void;
}): ReactNode {
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => {
    const timer = outcome && setTimeout(() => setOutcome(undefined), 3000);
    return () => clearTimeout(timer);
  }, [outcome]);
  function copy(): void {
    onCopy?.();
    navigator.clipboard.writeText(text).then(
      () => setOutcome(t('Copied')),
      () => setOutcome(t('Refused: select the text and copy it')),
    );
  }
  return (
    <Button look={look} onClick={copy} aria-live="polite">
      {outcome ?? label}
    </Button>
  );
}
