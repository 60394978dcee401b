// The vault never erases records that it cannot open. It keeps a copy of them, which can be restored like a backup.

import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { DamagedBackupError } from './backup-file';
import { deriveKey, type VaultKey } from './cipher';
import type { ReadState } from './layout';
import { currentVersion, type Layout, readSections } from './layout';
import { HEADER, type Header, openSections, type Records, readHeader, sealSections, vaultRecords } from './records';

const PREFIX = 'unreadable.';

/** A copy of the records under a name that nothing else will ever write. */
export function setAside(records: Records): Records {
  return { [`${PREFIX}${new Date().toISOString()}.${crypto.randomUUID().slice(0, 8)}`]: records };
}

/** The copies among everything stored, each with its name. */
export function copiesIn(stored: Records): [name: string, records: Records][] {
  return Object.entries(stored)
    .filter(([name]) => name.startsWith(PREFIX))
    .map(([name, records]) => [name, Object(records)]);
}

/**
 * Encrypts again, under the vault's new key, each copy that opens with its `current` password or with none. Such a copy
 * holds the same private keys as the vault, and would otherwise give them away.
 */
export async function resealCopies(
  stored: Records,
  current: string,
  next: { header: Header; key: VaultKey },
): Promise<Records> {
  const resealed: Records = {};
  for (const [name, records] of copiesIn(stored)) {
    const header = readHeader(records, Number.POSITIVE_INFINITY);
    if (!header) continue;
    const sections = await openSections(records, await deriveKey(header.hasPassword ? current : '', header.derivation));
    if (!sections) continue;
    const readable = Object.fromEntries(Object.entries(sections).filter(([, value]) => value !== undefined));
    resealed[name] = {
      ...records,
      ...(await sealSections(next.key, readable)),
      [HEADER]: { ...next.header, version: header.version },
    };
  }
  return resealed;
}

/** Decrypts a copy, and migrates it. A section that cannot be read starts empty, and is listed as `damaged`. */
export async function openCopy<State>(
  layout: Layout<State>,
  copy: Records,
  password: string,
): Promise<ReadState<State>> {
  const records = vaultRecords(copy);
  const header = readHeader(records, currentVersion(layout));
  if (!header) throw new DamagedBackupError();
  const sections = await openSections(records, await deriveKey(password, header.derivation));
  if (sections) return readSections(layout, sections, header.version);
  if (header.hasPassword)
    throw new ExplainedError(t('That is not the password that this data was locked with, so nothing was restored.'));
  throw password
    ? new ExplainedError(t('This data was stored with no password. Leave the password empty, and try again.'))
    : new DamagedBackupError();
}
