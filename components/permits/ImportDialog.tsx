import { type ReactNode, useState } from 'react';
import { PERMIT_FILE, readTextFile } from '../../lib/base/text/text-file';
import { t } from '../../lib/base/translate';
import { FormDialog } from '../common/dialogs/FormDialog';
import { Field, TextField } from '../common/forms/Field';
import { useFile } from '../common/forms/use-file';
import { ask } from '../common/messaging/client';

/** Takes a permit by paste or by file. `dropped` is a file that was dropped on the page. */
export function ImportDialog({ dropped, onClose }: { dropped?: File; onClose(): void }): ReactNode {
  const [file, setFile] = useState(dropped);
  const [typed, setTyped] = useState('');
  const { contents, refusal } = useFile(file, (chosen) => readTextFile(chosen, PERMIT_FILE));
  const text = file ? (contents ?? '') : typed;

  function edit(next: string): void {
    setFile(undefined);
    setTyped(next);
  }

  return (
    <FormDialog
      refusal={refusal}
      title={t('Import a permit')}
      description={t(
        'Paste a permit that was shared with you, choose its file, or drop the file on this page. You sign it as its recipient, which costs no gas.',
      )}
      submit={t('Sign and import')}
      onSubmit={async () => t('Imported "{0}".', await ask('importPermit', { text }))}
      onClose={onClose}
    >
      <TextField label={t('Permit')} name="text" rows={8} value={text} onChange={(event) => edit(event.target.value)} />
      <Field label={t('Or a file')} type="file" onChange={(event) => setFile(event.target.files?.[0])} />
    </FormDialog>
  );
}
