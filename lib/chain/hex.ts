import { type Address, getAddress, type Hex, numberToHex } from 'viem';
import { z } from 'zod';
import { cleanPasted } from '../base/text/pasted-text';
import { t } from '../base/translate';

/** The 32-byte name of a ciphertext. */
export type Handle = Hex;

/** Any number of whole bytes, written as `0x…`. */
export const hexSchema = z.custom<Hex>(
  (value) => typeof value === 'string' && /^0x[0-9a-f]*$/i.test(value) && value.length % 2 === 0,
  'Expected hexadecimal bytes that start with 0x',
);

export const bytes32Schema = hexSchema.refine((value) => value.length === 66, 'Expected 32 bytes');

/** An address in any letter case, read into its checksummed form so that `===` compares it. */
export const addressSchema = z
  .string()
  .regex(/^0x[0-9a-f]{40}$/i, 'Expected an address: 0x and 40 hexadecimal digits')
  .transform((value): Address => getAddress(value.toLowerCase()));

/** Whether an address is in one letter case, or has the mix of cases that its digits call for (EIP-55). */
export function passesChecksum(address: string): boolean {
  const digits = address.slice(2);
  return !/[a-f]/.test(digits) || !/[A-F]/.test(digits) || getAddress(address.toLowerCase()).slice(2) === digits;
}

/** An address that a person typed or pasted. Only the checksum can catch a typo, so a bad checksum is refused. */
export const typedAddressSchema = z
  .string(t('An address is 0x and 40 hexadecimal digits.'))
  .overwrite(cleanPasted)
  .regex(/^0x[0-9a-f]{40}$/i, { error: t('An address is 0x and 40 hexadecimal digits.'), abort: true })
  .refine(passesChecksum, t('This address has a slip in it: its capitals do not match its checksum. Copy it again.'))
  .pipe(addressSchema);

/** Writes a number as a handle. */
export function toHandle(value: bigint): Handle {
  return numberToHex(value, { size: 32 });
}
