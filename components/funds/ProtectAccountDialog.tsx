import { type ReactNode, useRef, useState } from 'react';
import { t } from '../../lib/base/translate';
import { BackupFields, type BackupSource, readBackupSource } from '../backup/BackupFields';
import { BackupText } from '../backup/BackupText';
import { DOWNLOAD_ADVICE } from '../backup/SaveDialog';
import { Button } from '../common/Button';
import { Dialog } from '../common/dialogs/Dialog';
import { Field } from '../common/forms/Field';
import { type FieldReader, Form } from '../common/forms/Form';
import { NewPassword, readNewPassword } from '../common/forms/NewPassword';
import { ask, useView } from '../common/messaging/client';
import { saveBackupFile } from '../common/save-file';

interface Props {
  address: string;
  onDone(): void;
  onClose(): void;
}

/** `password` opens the backup that was made a moment ago. */
type Stage =
  { name: 'making' } | { name: 'keeping'; text: string; password: string } | { name: 'checking'; password?: string };

function KeepDialog({ text, onKept, onClose }: { text: string; onKept(): void; onClose(): void }): ReactNode {
  const isOnClipboard = useRef(false);
  function goOn(): void {
    // The check must not pass on a copy that only the clipboard holds.
    if (isOnClipboard.current) navigator.clipboard.writeText(' ').catch(() => undefined);
    onKept();
  }
  function noteCopy(): void {
    isOnClipboard.current = true;
  }
  return (
    <Dialog title={t('Keep your backup')} description={DOWNLOAD_ADVICE} onClose={onClose}>
      <BackupText text={text} onCopy={noteCopy}>
        <Button look="primary" onClick={goOn}>
          {t('I have saved it')}
        </Button>
      </BackupText>
    </Dialog>
  );
}

function CheckDialog({
  address,
  password,
  onDone,
  onBack,
  onClose,
}: Props & { password?: string; onBack(): void }): ReactNode {
  const [source, setSource] = useState<BackupSource>();
  async function check(field: FieldReader): Promise<void> {
    await ask('checkBackup', {
      address,
      text: await readBackupSource(source),
      password: password ?? field('password'),
    });
    onDone();
  }
  return (
    <Dialog
      title={t('Check your backup')}
      description={t('Fetch it from where you saved it. If it opens, your ETH can outlast this browser.')}
      onClose={onClose}
    >
      <Form submit={t('Check the backup')} onSubmit={check} onCancel={onClose}>
        <BackupFields source={source} onChange={setSource} />
        {!password && <Field label={t('Password of the file')} name="password" type="password" />}
      </Form>
      <Button look="quiet" onClick={onBack}>
        {t('Save it again')}
      </Button>
    </Dialog>
  );
}

/** What the web page asks for before it shows an address for funds: a password, and a backup that opens. */
export function ProtectAccountDialog({ address, onDone, onClose }: Props): ReactNode {
  const view = useView();
  // A password that was chosen a moment ago need not be typed a third time.
  const [chosen, setChosen] = useState<string>();
  const [stage, setStage] = useState<Stage>({ name: 'making' });

  async function choosePassword(field: FieldReader): Promise<void> {
    const next = readNewPassword(field);
    setChosen(next);
    await ask('changePassword', { current: '', next });
  }

  async function saveBackup(field: FieldReader): Promise<void> {
    const password = chosen ?? field('password');
    const text = await ask('createBackup', { vaultPassword: password, password });
    saveBackupFile(text);
    setStage({ name: 'keeping', text, password });
  }

  if (view?.vault === 'open' && !view.hasPassword)
    return (
      <Dialog
        key="password"
        title={t('First, a password')}
        description={t("Your account's key is kept in this browser. A password protects the ETH that you send to it.")}
        onClose={onClose}
      >
        <Form submit={t('Save password')} onSubmit={choosePassword} onCancel={onClose}>
          <NewPassword label={t('Choose a password')} />
        </Form>
      </Dialog>
    );
  if (stage.name === 'keeping')
    return (
      <KeepDialog
        text={stage.text}
        onKept={() => setStage({ name: 'checking', password: stage.password })}
        onClose={onClose}
      />
    );
  if (stage.name === 'checking')
    return (
      <CheckDialog
        address={address}
        password={stage.password}
        onDone={onDone}
        onBack={() => setStage({ name: 'making' })}
        onClose={onClose}
      />
    );
  return (
    <Dialog
      key="backup"
      title={t('Next, a backup')}
      description={t(
        "A browser may erase a site's storage, and your ETH would be lost with it. The backup opens with your password.",
      )}
      onClose={onClose}
    >
      <Form submit={t('Save a backup')} onSubmit={saveBackup} onCancel={onClose}>
        {!chosen && (
          <Field label={t('Your FHEordle password')} name="password" type="password" autoComplete="current-password" />
        )}
      </Form>
      <Button look="quiet" onClick={() => setStage({ name: 'checking' })}>
        {t('I have a backup already')}
      </Button>
    </Dialog>
  );
}
