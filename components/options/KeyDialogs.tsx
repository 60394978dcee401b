import { type ReactNode, useState } from 'react';
import type { AccountView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { CopyButton } from '../common/CopyButton';
import { Dialog } from '../common/dialogs/Dialog';
import { FormDialog } from '../common/dialogs/FormDialog';
import { Field, TextField } from '../common/forms/Field';
import { Form } from '../common/forms/Form';
import { ask } from '../common/messaging/client';

export function ImportKeyDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <FormDialog
      title={t('Import a key')}
      description={t('FHEordle will sign with it without asking. Import only a key that you keep for play.')}
      submit={t('Import key')}
      onSubmit={(field) =>
        ask('addAccount', { privateKey: field('key') }).then(() => t('Imported. You now play as that account.'))
      }
      onClose={onClose}
    >
      <Field label={t('Private key')} name="key" type="password" />
    </FormDialog>
  );
}

/** Shows a play account's private key, after asking for the password if there is one. */
export function ExportKeyDialog({
  account,
  hasPassword,
  onClose,
}: {
  account: AccountView;
  hasPassword: boolean;
  onClose(): void;
}): ReactNode {
  const [key, setKey] = useState<string>();
  return (
    <Dialog
      title={t('Export the key')}
      description={t(
        "Whoever has this key can spend the account's ETH and read all of its ciphertexts. Make sure that nobody sees your screen.",
      )}
      onClose={onClose}
    >
      {key ? (
        <>
          <TextField label={t('Private key')} rows={2} value={key} readOnly autoFocus />
          <div className="actions">
            <CopyButton text={key} />
            <Button look="primary" onClick={onClose}>
              {t('Done')}
            </Button>
          </div>
        </>
      ) : (
        <Form
          submit={t('Show the key')}
          isDangerous
          isCancellable
          onCancel={onClose}
          onSubmit={(field) =>
            ask('exportAccountKey', { address: account.address, password: field('password') }).then(setKey)
          }
        >
          {hasPassword && <Field label={t('Password')} name="password" type="password" />}
        </Form>
      )}
    </Dialog>
  );
}
