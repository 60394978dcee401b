import { type Address, getAddress, type Hex } from 'viem';
import { z } from 'zod';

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
