import type { ReactNode } from 'react';
import { permitFileName } from '../../lib/base/text/names';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { CopyButton } from '../common/CopyButton';
import { Dialog } from '../common/dialogs/Dialog';
import { openDialog } from '../common/dialogs/open-dialog';
import { TextField } from '../common/forms/Field';
import { ask } from '../common/messaging/client';
import { useTraits } from '../common/messaging/use-traits';
import { saveFile } from '../common/save-file';
import { ScopeNotice } from './ScopeNotice';

/** Says that sharing sends a transaction, on an FHE host where it does. Elsewhere it renders nothing. */
export function SharingCost(): ReactNode {
  return (
    useTraits()?.sharesByTransaction && (
      <p className="muted">{t('On this network, sharing sends a transaction, and lasts for at least an hour.')}</p>
    )
  );
}

/** Opens the text of a shared permit, to copy or to save, unless the player has gone on to something else. */
export async function showPermitText(id: string, name: string, isWanted = (): boolean => true): Promise<void> {
  const [text, groups] = await Promise.all([ask('exportPermit', { id }), ask('listPermits', {})]);
  const permit = groups.flatMap(({ permits }) => permits).find((listed) => listed.id === id);
  if (!isWanted()) return;
  openDialog((close) => (
    <Dialog
      title={t('Send this permit')}
      description={t('Only its recipient can use it, and it holds none of your keys.')}
      onClose={close}
    >
      {permit && <ScopeNotice permit={permit} />}
      <TextField label={t('Permit')} rows={8} value={text} readOnly />
      <div className="actions">
        <Button onClick={close}>{t('Done')}</Button>
        <Button onClick={() => saveFile(permitFileName(name), text)}>{t('Save as file')}</Button>
        <CopyButton text={text} look="primary" />
      </div>
    </Dialog>
  ));
}
