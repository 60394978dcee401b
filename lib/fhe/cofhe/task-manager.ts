import { TASK_MANAGER_ADDRESS } from '@cofhe/sdk';
import { pad, parseAbi, type TypedDataDomain } from 'viem';
import type { PermitDomain } from '../permit';

/** Where `FHE.sol` and the SDK find the TaskManager, on every chain. */
export { TASK_MANAGER_ADDRESS };

/** The part of a TaskManager that is read from outside a contract. */
const taskManagerAbi = parseAbi([
  'function acl() view returns (address)',
  'function isPubliclyAllowed(uint256 handle) view returns (bool)',
  'function verifierSigner() view returns (address)',
  'function decryptResultSigner() view returns (address)',
  'function verifyDecryptResultSafe(uint256 handle, uint256 result, bytes signature) view returns (bool)',
  'function createRandomTask(uint8 returnType, uint256 seed, int32 securityZone) returns (uint256)',
]);

/** The TaskManager, to spread into a call. */
export const TASK_MANAGER = { address: TASK_MANAGER_ADDRESS, abi: taskManagerAbi } as const;

/** How the ACL refuses a permit that is not in force. */
export const PERMIT_ERRORS = parseAbi([
  'error PermissionInvalid_Expired()',
  'error PermissionInvalid_IssuerSignature()',
  'error PermissionInvalid_RecipientSignature()',
  'error PermissionInvalid_Disabled()',
]);

/** Two addresses with no code and no key, to make calls from. */
export const CALLERS = [pad('0xfe01', { size: 20 }), pad('0xfe02', { size: 20 })] as const;

/** The EIP-712 domain in which permits are signed. `version` is the ACL's domain version. */
export const typedDomain = (version: string, { chainId, acl }: PermitDomain) =>
  ({ name: 'ACL', version, chainId, verifyingContract: acl }) satisfies TypedDataDomain;
