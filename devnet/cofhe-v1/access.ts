import type { Address, PublicClient } from 'viem';
import { BaseError, ContractFunctionRevertedError } from 'viem';
import { z } from 'zod';
import type { Handle } from '../../lib/chain/hex';
import { addressSchema, bytes32Schema, hexSchema } from '../../lib/chain/hex';
import { refuse } from '../services/service';
import { aclAbi } from './abis';

const uintSchema = z.int().nonnegative().transform(BigInt);

/** The public part of a permit, as the SDK sends it. */
export const permissionSchema = z.object({
  issuer: addressSchema,
  expiration: uintSchema,
  recipient: addressSchema,
  validatorId: uintSchema,
  validatorContract: addressSchema,
  sealingKey: bytes32Schema,
  issuerSignature: hexSchema,
  recipientSignature: hexSchema,
});

export type Permission = z.infer<typeof permissionSchema>;

const REASONS: Record<string, string> = {
  PermissionInvalid_Expired: 'The permit has expired.',
  PermissionInvalid_IssuerSignature: "The issuer's signature does not match this permit and this network.",
  PermissionInvalid_RecipientSignature: "The recipient's signature is missing, or does not match.",
  PermissionInvalid_Disabled: 'The issuer has revoked the permit.',
};

function refusePermit(error: unknown): never {
  const revert = error instanceof BaseError && error.walk((cause) => cause instanceof ContractFunctionRevertedError);
  const name = revert instanceof ContractFunctionRevertedError ? (revert.data?.errorName ?? '') : '';
  return refuse(
    403,
    name in REASONS ? `${name}: ${REASONS[name]}` : "The permit's validator contract did not accept it.",
  );
}

export interface AccessList {
  reader: PublicClient;
  acl: Address;
}

/** Refuses the request unless the ACL opens `handle` to this permit or, without one, to everybody. */
export async function checkAccess({ reader, acl }: AccessList, handle: Handle, permit?: Permission): Promise<void> {
  // The latest block of an idle chain can be hours old. The pending one has today's time.
  const contract = { address: acl, abi: aclAbi, blockTag: 'pending' } as const;
  if (!permit) {
    const isPublic = await reader.readContract({ ...contract, functionName: 'globalAllowed', args: [BigInt(handle)] });
    if (!isPublic) refuse(403, 'NotPublic: No contract has made this handle public. Decrypt it with a permit.');
    return;
  }
  const isAllowed = await reader
    .readContract({ ...contract, functionName: 'isAllowedWithPermission', args: [permit, BigInt(handle)] })
    .catch(refusePermit);
  if (!isAllowed) refuse(403, `NotAllowed: No contract has allowed ${permit.issuer} on this handle.`);
}
