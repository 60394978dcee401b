import { z } from 'zod';
import { wholeNumberSchema } from '../base/text/whole-number';
import { t } from '../base/translate';
import { derivationSchema, openSealed, seal, type VaultKey } from './cipher';
import { TooNewError } from './errors';
import type { Sections } from './layout';

/** The vault's entries in `storage.local`: a header under `vault`, and a `vault.<name>` for each section. */
export type Records = Record<string, unknown>;

export const HEADER = 'vault';

const headerSchema = z.object({
  version: wholeNumberSchema.pipe(z.int().positive()),
  derivation: derivationSchema,
  /** Without a password, the key is derived from the empty string. */
  hasPassword: z.boolean(),
});

export type Header = z.infer<typeof headerSchema>;

export const recordName = (section: string): string => `${HEADER}.${section}`;

/** The vault's own entries among everything stored. An entry that is null is on its way to being removed. */
export function vaultRecords(stored: Records): Records {
  return Object.fromEntries(
    Object.entries(stored).filter(
      ([name, record]) => record !== null && (name === HEADER || name.startsWith(recordName(''))),
    ),
  );
}

/** The header, unless it is missing or damaged. Throws if a later version wrote it. */
export function readHeader(records: Records, newest: number): Header | undefined {
  const version = headerSchema.pick({ version: true }).safeParse(records[HEADER]).data?.version;
  if (version && version > newest) throw new TooNewError(t('Your data'));
  return headerSchema.safeParse(records[HEADER]).data;
}

export async function sealSections(key: VaultKey, sections: Sections): Promise<Records> {
  const entries = Object.entries(sections).map(async ([section, value]) => [
    recordName(section),
    await seal(key, recordName(section), value),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}

/** Decrypts the stored sections. One that the key does not open is undefined, and so is the result if that is all. */
export async function openSections(records: Records, key: VaultKey): Promise<Sections | undefined> {
  const opening = Object.entries(records)
    .filter(([name]) => name !== HEADER)
    .map(async ([name, record]) => [name.slice(recordName('').length), await openSealed(key, name, record)] as const);
  const opened = await Promise.all(opening);
  return opened.some(([, value]) => value !== undefined) ? Object.fromEntries(opened) : undefined;
}
