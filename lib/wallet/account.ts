import type { Hex } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { z } from 'zod';
import { addressSchema, bytes32Schema } from '../chain/hex';

export const accountSchema = z.discriminatedUnion('kind', [
  /** The extension holds its key, and signs without asking. */
  z.object({ kind: z.literal('play'), address: addressSchema, name: z.string(), privateKey: bytes32Schema }),
  /** MetaMask holds its key, and asks for each signature. */
  z.object({ kind: z.literal('metamask'), address: addressSchema, name: z.string() }),
]);

export type Account = z.infer<typeof accountSchema>;

/** A play account for a new key, or for an imported one, named to follow those in `existing`. */
export function createPlayAccount(existing: readonly Account[], privateKey: Hex = generatePrivateKey()): Account {
  let number = 1;
  while (existing.some(({ name }) => name === `Player ${number}`)) number++;
  return { kind: 'play', address: privateKeyToAddress(privateKey), name: `Player ${number}`, privateKey };
}
