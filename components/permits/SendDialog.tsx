import type { ReactNode } from 'react';
import { permitFileName } from '../../lib/base/names';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { CopyButton } from '../common/CopyButton';
import { ask, useView } from '../common/client';
import { Dialog } from '../common/Dialog';
import { openDialog } from '../common/dialogs';
import { TextField } from '../common/Field';
import { Rich } from '../common/Rich';
import { saveFile } from '../common/save-file';

/** Said wherever a permit is about to leave. */
export function SharingWarning(): ReactNode {
  return (
    <p className="callout warning">
      <Rich
        text={t(
          '*A permit opens all of your ciphertexts, in every contract.* It cannot be limited to this game. Until it expires or you revoke it, its recipient can read whatever you can read on this network.',
        )}
      />
    </p>
  );
}

/** Nothing, where sharing is only a signature. */
export function SharingCost(): ReactNode {
  const view = useView();
  const costsGas = view?.vault === 'open' && view.network.sharesByTransaction;
  return costsGas && <p className="muted">{t('On this network, sharing sends a transaction.')}</p>;
}

/** Opens the text of a shared permit, to copy or to save. */
export async function showForSending(id: string, name: string): Promise<void> {
  const text = await ask('exportPermit', { id });
  openDialog((close) => (
    <Dialog
      title={t('Send this permit')}
      description={t('Only its recipient can use it, and it holds none of your keys.')}
      onClose={close}
    >
      <SharingWarning />
      <TextField label={t('Permit')} rows={8} value={text} readOnly />
      <div className="actions">
        <Button onClick={close}>{t('Done')}</Button>
        <Button onClick={() => saveFile(permitFileName(name), text)}>{t('Save as file')}</Button>
        <CopyButton text={text} look="primary" />
      </div>
    </Dialog>
  ));
}
