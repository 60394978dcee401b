import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { RestoreDialog } from '../backup/RestoreDialog';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { openDialog, useOpenDialog } from '../common/dialogs/open-dialog';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { saveFile } from '../common/save-file';

/** The settings card that offers stored data which could not be opened, to restore or to save. It is hidden if there is none. */
export function SetAside({ hasPassword }: { hasPassword: boolean }): ReactNode {
  // A new password encrypts the copies again, so they are read again when a dialog opens or closes.
  const hasDialog = useOpenDialog(({ dialog }) => dialog !== null);
  const { data: copies = [] } = usePolled(() => ask('listSetAside', {}), `${hasDialog}`);
  if (copies.length === 0) return null;
  return (
    <Card
      title={t('Data that was put aside')}
      intro={t(
        'FHEordle could not open these, and never erases them. Each can be restored with the password that it had.',
      )}
    >
      {copies.map(({ name, text }) => (
        <div key={name} className="actions">
          <code>{name}</code>
          <Button
            look="small"
            onClick={() =>
              openDialog((close) => (
                <RestoreDialog
                  hasPassword={hasPassword}
                  setAside={text}
                  title={t('Restore this data')}
                  onClose={close}
                />
              ))
            }
          >
            {t('Restore this data')}
          </Button>
          <Button look="small" onClick={() => saveFile(`${name.replaceAll(':', '-')}.json`, text)}>
            {t('Save as file')}
          </Button>
        </div>
      ))}
    </Card>
  );
}
