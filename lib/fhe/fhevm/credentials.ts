import { keccak256 } from 'viem';
import { z } from 'zod';
import { t } from '../../base/translate';
import { hexSchema } from '../../chain/hex';
import type { SignedPermit } from '../permit';

/** The fields of a stored permit that are this host's own. One that was shared out has none: it is a fact on the chain. */
export const credentialsSchema = z.object({
  transportKey: z.object({ publicKey: hexSchema, privateKey: hexSchema }),
  /** As the SDK serializes it, but for the key and the domain's chain id. */
  grant: z.object({
    eip712: z.looseObject({ domain: z.looseObject({}), message: z.looseObject({}) }),
    signature: z.string(),
    signerAddress: z.string(),
  }),
});

export type Credentials = z.infer<typeof credentialsSchema>;

const [TRANSPORT_KEY, ENDS_BY] = [t('Hash of its transport key'), t('Ends by')];

export function describePermit(permit: SignedPermit): Record<string, string> {
  const ending =
    permit.kind === 'own' ? t('Expiring. It cannot be revoked') : t('Expiring, or a transaction of its issuer');
  const key = credentialsSchema.safeParse(permit).data?.transportKey.publicKey;
  return { ...(key && { [TRANSPORT_KEY]: keccak256(key) }), [ENDS_BY]: ending };
}
