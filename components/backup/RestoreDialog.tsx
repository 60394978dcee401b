import { type ReactNode, useState } from 'react';
import { shell } from '#shell';
import type { ResultOf } from '../../lib/background/requests/protocol';
import { t } from '../../lib/base/translate';
import type { UrlChange } from '../../lib/networks/url-change';
import { FormDialog } from '../common/dialogs/FormDialog';
import { Field } from '../common/forms/Field';
import type { FieldReader } from '../common/forms/Form';
import type { Submission } from '../common/forms/use-submission';
import { ask } from '../common/messaging/client';
import { readAgreement, UrlQuestion } from '../common/networks/UrlQuestion';
import { BackupFields, type BackupSource, readBackupSource } from './BackupFields';

interface Props {
  hasPassword: boolean;
  /** The text of data that this browser set aside. If it is given, no backup is asked for. */
  setAside?: string;
  title?: string;
  description?: string;
  onClose(): void;
}

function describeOutcome(outcome: Extract<ResultOf<'restoreBackup'>, { isRestored: true }>): string {
  const restored = t('Restored, with their games. Accounts: {0}. Permits: {1}.', outcome.accounts, outcome.permits);
  return outcome.tookPassword ? t("{0} The file's password now locks FHEordle too.", restored) : restored;
}

/** Adds a backup, or data that was set aside, to what this browser holds. */
export function RestoreDialog({
  hasPassword,
  setAside,
  title = t('Restore a backup'),
  description = t('Its accounts, permits and games are added to those here. Nothing is removed.'),
  onClose,
}: Props): ReactNode {
  const [source, setSource] = useState<BackupSource>(setAside);
  const [asked, setAsked] = useState<{ source: BackupSource; urlChanges: UrlChange[] }>();
  const urlChanges = asked && asked.source === source ? asked.urlChanges : [];
  const isKeptHere = setAside !== undefined;
  const passwordHint = shell.isWebPage
    ? t("It becomes this page's password too, since the file's keys may hold ETH.")
    : t("If the file has accounts beyond the devnet, this becomes FHEordle's password too.");

  async function restore(field: FieldReader, { reportIfLeft }: Submission): Promise<string | null> {
    const text = await readBackupSource(source);
    const agreed = readAgreement(field, urlChanges);
    const outcome = await ask('restoreBackup', { text, password: field('password'), agreed, isKeptHere });
    if (outcome.isRestored) return describeOutcome(outcome);
    setAsked({ source, urlChanges: outcome.urlChanges });
    reportIfLeft(t('The backup was not restored, since it has other URLs for a network. Try again, to compare them.'));
    return null;
  }
  return (
    <FormDialog
      title={title}
      description={description}
      submit={t('Restore')}
      isUnbound
      onSubmit={restore}
      onClose={onClose}
    >
      {!isKeptHere && <BackupFields source={source} onChange={setSource} />}
      <Field
        label={isKeptHere ? t('Its password, if it had one') : t('Password of the file')}
        name="password"
        type="password"
        hint={!hasPassword && passwordHint}
      />
      <UrlQuestion changes={urlChanges} />
    </FormDialog>
  );
}
