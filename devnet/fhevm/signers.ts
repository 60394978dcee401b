import type { Hex, TypedDataDomain } from 'viem';
import { type PrivateKeyAccount, privateKeyToAccount } from 'viem/accounts';

/** Zama's services sign in the name of a second chain, the gateway. The devnet has none, so these are made up. */
export const GATEWAY = {
  id: 420_106,
  decryption: '0x0000000000000000000000000000000000005678',
  inputVerification: '0x0000000000000000000000000000000000001234',
} as const;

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

/** The fields of an EIP-712 type, from its usual notation. */
export const fieldsOf = (notation: string): { type: string; name: string }[] =>
  notation
    .split(',')
    .map((field) => field.split(' '))
    .map(([type = '', name = '']) => ({ type, name }));
