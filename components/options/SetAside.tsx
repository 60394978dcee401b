import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { saveFile } from '../common/save-file';

/** The settings card that offers stored data which could not be opened, as files. It is hidden if there is none. */
export function SetAside(): ReactNode {
  const { data: copies = [] } = usePolled(() => ask('listSetAside', {}), '');
  if (copies.length === 0) return null;
  return (
    <Card
      title={t('Data that was put aside')}
      intro={t(
        'FHEordle could not open these, and will never overwrite them. They are as they were found, still encrypted.',
      )}
    >
      {copies.map(({ name, text }) => (
        <div key={name} className="actions">
          <code>{name}</code>
          <Button look="small" onClick={() => saveFile(`${name.replaceAll(':', '-')}.json`, text)}>
            {t('Save as file')}
          </Button>
        </div>
      ))}
    </Card>
  );
}
