import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { CopyButton } from '../common/CopyButton';
import { TextField } from '../common/forms/Field';

interface Props {
  text: string;
  onCopy?(): void;
  /** The buttons that follow the one which copies. */
  children: ReactNode;
}

/** Shows a backup as text to copy, for a browser that drops downloads. */
export function BackupText({ text, onCopy, children }: Props): ReactNode {
  return (
    <>
      <TextField
        label={t('Backup text')}
        hint={t('Paste all of it into a note or a password manager. It opens only with its password.')}
        rows={3}
        value={text}
        readOnly
        onFocus={(event) => event.target.select()}
      />
      <div className="actions">
        <CopyButton text={text} label={t('Copy the backup')} onCopy={onCopy} />
        {children}
      </div>
    </>
  );
}
