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

/** The vault's own entries among everything stored. */
export function vaultRecords(stored: Records): Records {
  return Object.fromEntries(
    Object.entries(stored).filter(([name]) => name === HEADER || name.startsWith(recordName(''))),
  );
}

/** The header, unless it is missing or damaged. Throws if a later version wrote it. */
export function readHeader(records: Records, newest: number): Header | undefined {
  const version = headerSchema.pick({ version: true }).safeParse(records[HEADER]).data?.version;
  if (version && version > newest) throw new TooNewError(t('Your data'));
  return headerSchema.safeParse(records[HEADER]).data;
}

export async function sealSections<State>(
  key: VaultKey,
  state: State,
  sections: readonly (keyof State & string)[],
): Promise<Records> {
  const entries = sections.map(async (section) => [
    recordName(section),
    await seal(key, recordName(section), state[section]),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}

/** Decrypts the stored sections that the key opens. Gives `undefined` when that is none of them. */
export async function openSections(records: Records, key: VaultKey): Promise<Sections | undefined> {
  const opened: Sections = {};
  for (const [name, record] of Object.entries(records)) {
    const value = name === HEADER ? undefined : await openSealed(key, name, record);
    if (value !== undefined) opened[name.slice(recordName('').length)] = value;
  }
  return Object.keys(opened).length > 0 ? opened : undefined;
}
