import { z } from 'zod';
import { addressSchema, hexSchema } from '../chain/hex';

const keySchema = z.string().regex(/^[0-9a-f]{64}$/);

/** A signed permit, as we keep it. */
export const permitSchema = z.object({
  /** Our own. The SDK's hash leaves out the sealing key, so two permits can share one. */
  id: z.string(),
  name: z.string(),
  kind: z.enum(['own', 'shared', 'received']),
  /** With `acl`, the EIP-712 domain for which it was signed. */
  chainId: z.int(),
  acl: addressSchema,
  issuer: addressSchema,
  recipient: addressSchema,
  /** In seconds since 1970, as the chain counts. */
  expiration: z.int(),
  validatorId: z.int(),
  validatorContract: addressSchema,
  issuerSignature: hexSchema,
  recipientSignature: hexSchema,
  sealingKey: z.object({ publicKey: keySchema, privateKey: keySchema }),
  revoked: z.boolean(),
});

export type Permit = z.infer<typeof permitSchema>;
