import { z } from 'zod';
import { type Holdings, type State, stateSchema } from '../background/state';
import { ExplainedError } from '../base/errors';
import { findJsonObject } from '../base/find-json';
import { BACKUP_FILE, checkSize } from '../base/text-file';
import { t } from '../base/translate';
import { derivationSchema, deriveKey, newDerivation, openSealed, seal, sealedSchema } from './cipher';
import { currentVersion, migrate, type Sections, TooNewError } from './migrations';

const FORMAT = 'fheordle-backup';

const outlineSchema = z.object({ format: z.literal(FORMAT), version: z.int().positive() });
const contentsSchema = z.object({ derivation: derivationSchema, sealed: sealedSchema, checksum: z.string() });

/** Tells a damaged file from a wrong password, which AES-GCM alone cannot. */
async function checksumOf({ derivation, sealed }: Omit<z.infer<typeof contentsSchema>, 'checksum'>): Promise<string> {
  const text = [derivation.salt, derivation.rounds, sealed.iv, sealed.data].join();
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Unused pads stay behind. If two browsers held the same pad, it could hide two guesses. */
function withoutPads<Held extends Holdings>(held: Held): Held {
  return { ...held, seats: held.seats.map((seat) => ({ ...seat, pads: [] })) };
}

/** The whole state as one encrypted file. Its `version` is the vault's, and the same migrations apply. */
export async function writeBackup(state: State, password: string): Promise<string> {
  const shelf = Object.fromEntries(Object.entries(state.networks.shelf).map(([id, held]) => [id, withoutPads(held)]));
  const contents: State = { ...withoutPads(state), networks: { ...state.networks, shelf }, notices: [] };
  const [version, derivation] = [currentVersion(), newDerivation()];
  const sealed = await seal(await deriveKey(password, derivation), `${FORMAT} ${version}`, contents);
  return JSON.stringify(
    { format: FORMAT, version, derivation, sealed, checksum: await checksumOf({ derivation, sealed }) },
    null,
    2,
  );
}

/** The state in a backup file. */
export async function readBackup(text: string, password: string): Promise<State> {
  checkSize(text.length, BACKUP_FILE);
  const damaged = new ExplainedError(
    t('This backup is damaged, so nothing was restored. Try another copy of the file.'),
  );
  const json = findJsonObject(text);
  const version = outlineSchema.safeParse(json).data?.version;
  if (!version)
    throw text.includes(FORMAT)
      ? damaged
      : new ExplainedError(t('This is not a FHEordle backup. Choose the file that "Save a backup" made.'));
  if (version > currentVersion()) throw new TooNewError(t('This backup'));

  const contents = contentsSchema.safeParse(json).data;
  if (!contents || contents.checksum !== (await checksumOf(contents))) throw damaged;
  const sections = await openSealed(
    await deriveKey(password, contents.derivation),
    `${FORMAT} ${version}`,
    contents.sealed,
  );
  if (!sections) throw new ExplainedError(t('That is not the password of this backup, so nothing was restored.'));
  const state = stateSchema.safeParse(migrate(sections as Sections, version)).data;
  if (!state) throw damaged;
  return state;
}
