import { z } from 'zod';
import { t } from '../../base/translate';
import { addressSchema, hexSchema } from '../../chain/hex';
import type { SignedPermit } from '../permit';

const keySchema = z.string().regex(/^[0-9a-f]{64}$/);

/** The fields of a stored permit that are this host's own. */
const credentialsSchema = z.object({
  validatorId: z.int(),
  validatorContract: addressSchema,
  issuerSignature: hexSchema,
  recipientSignature: hexSchema,
  sealingKey: z.object({ publicKey: keySchema, privateKey: keySchema }),
});

export type Credentials = z.infer<typeof credentialsSchema>;

/** Reads the CoFHE fields of a permit, and throws if one is missing. */
export const credentialsOf = (permit: object): Credentials => credentialsSchema.parse(permit);

const SEALING_KEY = t('Sealing public key');
const VALIDATOR = t('Validator');
const VALIDATOR_ID = t('Validator id');
const NO_VALIDATOR = t('None, so it cannot be revoked');

/** A permit's CoFHE fields, by label, for a page to show. */
export function describePermit(permit: SignedPermit): Record<string, string> {
  const { sealingKey, validatorId, validatorContract } = credentialsOf(permit);
  return {
    ...(permit.kind !== 'shared' && { [SEALING_KEY]: `0x${sealingKey.publicKey}` }),
    ...(validatorId === 0
      ? { [VALIDATOR]: NO_VALIDATOR }
      : { [VALIDATOR]: validatorContract, [VALIDATOR_ID]: String(validatorId) }),
  };
}
