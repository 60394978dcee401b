// These checks of a backup need no password. Pages use them too, so this file imports no schema and no cipher.

import { ExplainedError } from '../base/errors';
import { findJsonObject } from '../base/text/find-json';
import { BACKUP_FILE, checkFileSize, readTextFile } from '../base/text/text-file';
import { t } from '../base/translate';

/** The `format` field of every backup. */
export const BACKUP_FORMAT = 'fheordle-backup';

/** A text that matches this is a part of a backup, or of data that was set aside. */
const PART_OF_BACKUP = /fheordle-backup|"(checksum|vault(\.\w+)*)"/;

/** The file is a backup, or was one, and cannot be restored. */
export class DamagedBackupError extends ExplainedError {
  override name = 'DamagedBackupError';

  constructor() {
    super(
      t(
        "This backup is damaged or cut short, so nothing was restored. Try another copy, from its '{' to its last '}'.",
      ),
    );
  }
}

/** Whether an object holds a vault's own records, as a file of data that was set aside does. */
export const isSetAside = (json: object): boolean => Object.keys(json).some((name) => name.startsWith('vault.'));

const isBackup = (json: object): boolean => 'format' in json && json.format === BACKUP_FORMAT;

/**
 * Undoes what mail, chat and note programs do to a backup. None of its values holds a space, a `>` or an invisible
 * character, so all of those go. A backup that was pasted twice counts once.
 */
function tidy(text: string): string {
  const compact = text.replace(/[\s>\p{Cf}]+/gu, '').replace(/[“”„«»]/g, '"');
  const [first = '', second] = compact.split(/(?<=\})(?=\{)/, 2);
  return first === second ? first : compact;
}

/** The JSON object in a backup's text. It throws if the text is too long, or holds nothing that can be restored. */
export function findBackup(text: string): object {
  checkFileSize(text.length, BACKUP_FILE);
  const tidied = tidy(text);
  const json = findJsonObject(tidied);
  if (typeof json === 'object' && json !== null && (isBackup(json) || isSetAside(json))) return json;
  if (PART_OF_BACKUP.test(tidied)) throw new DamagedBackupError();
  throw new ExplainedError(
    t('This is not a FHEordle backup. Choose the file, or paste the text, that "Save a backup" made.'),
  );
}

/**
 * The text of a chosen file, unless it cannot be a backup. The background checks the text again,
 * but sending it a large file takes several times as long as refusing that file in the page.
 */
export async function readBackupFile(file: Blob): Promise<string> {
  const text = await readTextFile(file, BACKUP_FILE);
  findBackup(text);
  return text;
}
