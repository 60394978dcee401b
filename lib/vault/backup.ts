import { bytesToHex } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { wholeNumberSchema } from '../base/text/whole-number';
import { t } from '../base/translate';
import { BACKUP_FORMAT, DamagedBackupError, findBackup, isSetAside } from './backup-file';
import { derivationSchema, deriveKey, newDerivation, openSealed, seal, sealedSchema } from './cipher';
import { TooNewError } from './errors';
import type { Layout, ReadState, Sections } from './layout';
import { currentVersion, readSections } from './layout';
import { openCopy } from './set-aside';

const outlineSchema = z.object({ version: wholeNumberSchema });
const contentsSchema = z.object({
  derivation: derivationSchema,
  sealed: sealedSchema,
  checksum: z.string(),
});

/** Tells a damaged file from a wrong password, which AES-GCM alone cannot. */
async function checksumOf({ derivation, sealed }: Omit<z.infer<typeof contentsSchema>, 'checksum'>): Promise<string> {
  const text = [derivation.salt, derivation.rounds, sealed.iv, sealed.data].join();
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)));
  return bytesToHex(digest).slice(2);
}

/** The whole state as one encrypted file. Its `version` is the vault's, and the same migrations apply. */
export async function sealBackup<State>(layout: Layout<State>, state: State, password: string): Promise<string> {
  const version = currentVersion(layout);
  const derivation = newDerivation();
  const sealed = await seal(
    await deriveKey(password, derivation),
    `${BACKUP_FORMAT} ${version}`,
    layout.toSections(state),
  );
  return JSON.stringify(
    { format: BACKUP_FORMAT, version, derivation, sealed, checksum: await checksumOf({ derivation, sealed }) },
    null,
    2,
  );
}

/**
 * Decrypts a backup, or data that was set aside, and migrates the state in it to the current version. Only the latter
 * may have `damaged` sections, since it can be the player's last copy of the others.
 */
export async function openBackup<State>(
  layout: Layout<State>,
  text: string,
  password: string,
): Promise<ReadState<State>> {
  const json = findBackup(text);
  if (isSetAside(json)) return openCopy(layout, { ...json }, password);
  const version = outlineSchema.safeParse(json).data?.version;
  if (!version) throw new DamagedBackupError();
  if (version > currentVersion(layout)) throw new TooNewError(t('This backup'));

  const contents = contentsSchema.safeParse(json).data;
  if (!contents || contents.checksum !== (await checksumOf(contents))) throw new DamagedBackupError();
  const sections = await openSealed(
    await deriveKey(password, contents.derivation),
    `${BACKUP_FORMAT} ${version}`,
    contents.sealed,
  );
  if (!sections) throw new ExplainedError(t('That is not the password of this backup, so nothing was restored.'));
  const read = readSections(layout, sections as Sections, version);
  if (read.damaged.length > 0) throw new DamagedBackupError();
  return read;
}
