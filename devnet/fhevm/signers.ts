import type { Hex, TypedDataDomain } from 'viem';
import { type PrivateKeyAccount, privateKeyToAccount } from 'viem/accounts';
import { DEVNET_GATEWAY as GATEWAY } from '../../lib/fhe/fhevm/contracts';

export const decryptionDomain = (chainId: number = GATEWAY.id) =>
  ({ name: 'Decryption', version: '1', chainId, verifyingContract: GATEWAY.decryption }) satisfies TypedDataDomain;

export const INPUT_DOMAIN = {
  name: 'InputVerification',
  version: '1',
  chainId: GATEWAY.id,
  verifyingContract: GATEWAY.inputVerification,
} as const;

/** One coprocessor vouches for inputs, and a KMS of one party for decryptions. */
export interface Signers {
  coprocessor: PrivateKeyAccount;
  kms: PrivateKeyAccount;
}

export function createSigners(keys: { verifier: Hex; decryption: Hex }): Signers {
  return { coprocessor: privateKeyToAccount(keys.verifier), kms: privateKeyToAccount(keys.decryption) };
}
