import { z } from 'zod';
import { bytes32Schema, hexSchema } from '../../chain/hex';

/** An encrypted value that the verifier has signed, in a form that JSON can carry. */
export const encryptedInputSchema = z.object({
  ctHash: bytes32Schema,
  securityZone: z.int(),
  utype: z.int(),
  signature: hexSchema,
});

export type EncryptedInput = z.infer<typeof encryptedInputSchema>;

/** An input as a contract's `InEuint*` argument. */
export function toArgument(input: EncryptedInput): Omit<EncryptedInput, 'ctHash'> & { ctHash: bigint } {
  return { ...input, ctHash: BigInt(input.ctHash) };
}
