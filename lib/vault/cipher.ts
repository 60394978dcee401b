import { base64 } from '@scure/base';
import { z } from 'zod';
import { wholeNumberSchema } from '../base/text/whole-number';

export const PBKDF2_ROUNDS = 600_000;

/** How a password becomes a key: PBKDF2 with SHA-256. The upper bound keeps a bad file from hanging us. */
export const derivationSchema = z.object({
  salt: z.base64(),
  rounds: wholeNumberSchema.pipe(
    z
      .int()
      .min(PBKDF2_ROUNDS)
      .max(20 * PBKDF2_ROUNDS),
  ),
});

/** A JSON value that is encrypted with AES-256-GCM. Both fields are in base64. */
export const sealedSchema = z.object({ iv: z.string(), data: z.string() });

export type Derivation = z.infer<typeof derivationSchema>;
export type Sealed = z.infer<typeof sealedSchema>;

/** An AES key in base64, which is a form that `storage.session` can hold. */
export type VaultKey = string;

const utf8 = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);
const bytesOf = (text: string): Uint8Array<ArrayBuffer> => new Uint8Array(base64.decode(text));
const randomBytes = (length: number): Uint8Array<ArrayBuffer> => crypto.getRandomValues(new Uint8Array(length));
const importKey = (key: VaultKey): Promise<CryptoKey> =>
  crypto.subtle.importKey('raw', bytesOf(key), 'AES-GCM', false, ['encrypt', 'decrypt']);

export function newDerivation(): Derivation {
  return { salt: base64.encode(randomBytes(16)), rounds: PBKDF2_ROUNDS };
}

export async function deriveKey(password: string, { salt, rounds }: Derivation): Promise<VaultKey> {
  // Keyboards differ in how they compose an accented letter.
  const typed = utf8(password.normalize('NFKC'));
  // WebKitGTK refuses an empty password. HMAC pads its key with zeros, so one zero byte gives the same result.
  const bytes = typed.length > 0 ? typed : Uint8Array.of(0);
  const material = await crypto.subtle.importKey('raw', bytes, 'PBKDF2', false, ['deriveBits']);
  const parameters = { name: 'PBKDF2', hash: 'SHA-256', salt: bytesOf(salt), iterations: rounds };
  return base64.encode(new Uint8Array(await crypto.subtle.deriveBits(parameters, material, 256)));
}

/** Encrypts a value. `label` is authenticated, so one record cannot be passed off as another. */
export async function seal(key: VaultKey, label: string, value: unknown): Promise<Sealed> {
  const iv = randomBytes(12);
  const parameters = { name: 'AES-GCM', iv, additionalData: utf8(label) };
  const data = await crypto.subtle.encrypt(parameters, await importKey(key), utf8(JSON.stringify(value)));
  return { iv: base64.encode(iv), data: base64.encode(new Uint8Array(data)) };
}

/** The value in a record, or `undefined` if the key is wrong or the record is damaged. */
export async function openSealed(key: VaultKey, label: string, record: unknown): Promise<unknown> {
  try {
    const { iv, data } = sealedSchema.parse(record);
    const parameters = { name: 'AES-GCM', iv: bytesOf(iv), additionalData: utf8(label) };
    return JSON.parse(
      new TextDecoder().decode(await crypto.subtle.decrypt(parameters, await importKey(key), bytesOf(data))),
    );
  } catch {
    return undefined;
  }
}
