import { keccak256 } from 'viem';
import { z } from 'zod';
import { t } from '../../base/translate';
import { hexSchema } from '../../chain/hex';
import type { SignedPermit } from '../permit';

/**
 * The fields of a stored permit that are this host's own. The issuer's copy of a shared permit has none, because
 * sharing is only a delegation on chain.
 */
export const credentialsSchema = z.object({
  transportKey: z.object({ publicKey: hexSchema, privateKey: hexSchema }),
  /**
   * The grant as the SDK serializes it, without the public key and the domain's chain id, which the permit already has.
   */
  grant: z.object({
    eip712: z.looseObject({ domain: z.looseObject({}), message: z.looseObject({}) }),
    signature: z.string(),
    signerAddress: z.string(),
  }),
});

export type Credentials = z.infer<typeof credentialsSchema>;

const TRANSPORT_KEY = t('Hash of its transport key');
const ENDS_BY = t('Ends by');

/** A permit's fhEVM fields, by label, for a page to show. */
export function describePermit(permit: SignedPermit): Record<string, string> {
  const ending =
    permit.kind === 'own' ? t('Expiring. It cannot be revoked') : t('Expiring, or a transaction of its issuer');
  const key = credentialsSchema.safeParse(permit).data?.transportKey.publicKey;
  return { ...(key && { [TRANSPORT_KEY]: keccak256(key) }), [ENDS_BY]: ending };
}
