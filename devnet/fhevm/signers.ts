import type { Hex, TypedDataDomain } from 'viem';
import { type PrivateKeyAccount, privateKeyToAccount } from 'viem/accounts';
import { DEVNET_GATEWAY as GATEWAY } from '../../lib/fhe/fhevm/contracts';

/** The EIP-712 domain for decryptions. The KMS signs with the gateway's chain id, and a user with the host chain's. */
export const decryptionDomain = (chainId: number = GATEWAY.id) =>
  ({ name: 'Decryption', version: '1', chainId, verifyingContract: GATEWAY.decryption }) satisfies TypedDataDomain;

export const INPUT_DOMAIN = {
  name: 'InputVerification',
  version: '1',
  chainId: GATEWAY.id,
  verifyingContract: GATEWAY.inputVerification,
} as const;

/** A single coprocessor signs inputs, and a KMS with one party signs decryptions. */
export interface Signers {
  coprocessor: PrivateKeyAccount;
  kms: PrivateKeyAccount;
}

export function createSigners(keys: { verifier: Hex; decryption: Hex }): Signers {
  return { coprocessor: privateKeyToAccount(keys.verifier), kms: privateKeyToAccount(keys.decryption) };
}
