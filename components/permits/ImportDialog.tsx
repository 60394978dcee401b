import { type ReactNode, useEffect, useState } from 'react';
import { PERMIT_FILE, readTextFile } from '../../lib/base/text-file';
import { t } from '../../lib/base/translate';
import { ask } from '../common/client';
import { Field, TextField } from '../common/Field';
import { FormDialog } from '../common/FormDialog';

/** Takes a permit by paste or by file. `dropped` is a file that was dropped on the page. */
export function ImportDialog({ dropped, onClose }: { dropped?: File; onClose(): void }): ReactNode {
  const [file, setFile] = useState(dropped);
  const [text, setText] = useState('');
  const [fileError, setFileError] = useState<string>();

  useEffect(() => {
    setFileError(undefined);
    if (file) readTextFile(file, PERMIT_FILE).then(setText, (error: Error) => setFileError(error.message));
  }, [file]);

  function edit(next: string): void {
    setFile(undefined);
    setText(next);
  }

  return (
    <FormDialog
      title={t('Import a permit')}
      description={t(
        'Paste a permit that was shared with you, choose its file, or drop the file on this page. You sign it as its recipient, which costs no gas.',
      )}
      submit={t('Sign and import')}
      onSubmit={async () => t('Imported "$1".', await ask('importPermit', { text }))}
      onClose={onClose}
    >
      <TextField label={t('Permit')} name="text" rows={8} value={text} onChange={(event) => edit(event.target.value)} />
      <Field label={t('Or a file')} type="file" onChange={(event) => setFile(event.target.files?.[0])} />
      {fileError && (
        <p role="alert" className="callout danger">
          {fileError}
        </p>
      )}
    </FormDialog>
  );
}
