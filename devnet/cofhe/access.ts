import { z } from 'zod';
import { addressSchema, bytes32Schema, hexSchema } from '../../lib/chain/hex';
import { isRevert, revertName } from '../../lib/chain/node/failures';
import { refuse } from '../services/service';

export const uintSchema = z.int().nonnegative().transform(BigInt);

/** The public fields of a permit that every version of CoFHE has. */
export const permissionSchema = z.object({
  issuer: addressSchema,
  expiration: uintSchema,
  recipient: addressSchema,
  sealingKey: bytes32Schema,
  issuerSignature: hexSchema,
  recipientSignature: hexSchema,
});

export type Permission = z.infer<typeof permissionSchema>;

/** The service says no more than the real one does: a revoked permit is denied like any other. */
const REFUSALS = {
  expired: 'The permit has expired.',
  invalid: 'A signature does not match this permit and this network.',
  denied: 'The permit does not open this handle.',
};

function refusalKindOf(error: unknown): keyof typeof REFUSALS {
  if (!isRevert(error)) throw error;
  const name = revertName(error) ?? '';
  if (name === 'PermissionInvalid_Expired') return 'expired';
  return name.endsWith('Signature') ? 'invalid' : 'denied';
}

/** Refuses the request unless the ACL allows it. `field` is the CoFHE version's word for a permit. */
export async function requireAccess(field: string, answer: Promise<unknown>): Promise<void> {
  const kind = await answer.then((isAllowed) => (isAllowed ? undefined : 'denied'), refusalKindOf);
  if (kind) refuse(401, REFUSALS[kind], `${field}_${kind}`);
}
