import { TASK_MANAGER_ADDRESS } from '@cofhe/sdk';
import { parseAbi } from 'viem';

/** Where `FHE.sol` and the SDK find the TaskManager, on every chain. */
export { TASK_MANAGER_ADDRESS };

/** The part of a TaskManager that is read from outside a contract. */
export const hostAbi = parseAbi([
  'struct EncryptedInput { uint256 ctHash; uint8 securityZone; uint8 utype; bytes signature; }',
  'function acl() view returns (address)',
  'function verifierSigner() view returns (address)',
  'function decryptResultSigner() view returns (address)',
  'function verifyDecryptResultSafe(uint256 handle, uint256 result, bytes signature) view returns (bool)',
  'function verifyInput(EncryptedInput input, address sender) returns (uint256)',
  'function createRandomTask(uint8 returnType, uint256 seed, int32 securityZone) returns (uint256)',
]);

/** The TaskManager, to spread into a call. */
export const HOST = { address: TASK_MANAGER_ADDRESS, abi: hostAbi } as const;
