// The invitation to a race or a Challenge holds a secret, which stands for a private key. The factory knows that key's
// address, and admits an account only with a ticket: the key's signature for that account. See
// `contracts/libraries/Tickets.sol`.

import { type Address, concat, encodeAbiParameters, type Hex, keccak256, stringToHex, toHex } from 'viem';
import { privateKeyToAddress, sign } from 'viem/accounts';
import type { Deployment } from '../deployment';
import { hexSchema } from '../hex';

export const RACE_SECRET_BYTES = 16;

/** A Challenge's secret is shorter than a race's, because it is part of a code that people may type. */
export const CHALLENGE_SECRET_BYTES = 10;

/** The start of a hash that EIP-191 ties to one contract. */
const INTENDED_VALIDATOR = '0x1900';

export const raceSecretSchema = hexSchema.refine(
  (value) => value.length === 2 + 2 * RACE_SECRET_BYTES,
  'Expected 16 bytes',
);

/** Makes the secret of a new invitation. */
export const newSecret = (bytes: number): Hex => toHex(crypto.getRandomValues(new Uint8Array(bytes)));

/** The key is a hash, so that no invitation can choose a key that is good for anything else. */
const privateKeyOf = (secret: Hex): Hex => keccak256(concat([stringToHex('FHEordle race'), secret]));

/** The address by which the factory knows an invitation's secret. */
export const keyOf = (secret: Hex): Address => privateKeyToAddress(privateKeyOf(secret));

/** Signs the ticket with which one account joins the game of a secret. */
export function signTicket(
  { chainId, contracts }: Pick<Deployment, 'chainId'> & { contracts: { factory: Address } },
  secret: Hex,
  player: Address,
): Promise<Hex> {
  const holder = encodeAbiParameters([{ type: 'uint256' }, { type: 'address' }], [BigInt(chainId), player]);
  const hash = keccak256(concat([INTENDED_VALIDATOR, contracts.factory, holder]));
  return sign({ hash, privateKey: privateKeyOf(secret), to: 'hex' });
}
