import { parseAbi } from 'viem';
import { z } from 'zod';
import { revertName } from '../../chain/failures';
import { bytes32Schema, hexSchema } from '../../chain/hex';
import type { EncryptedInput } from '../encryption';
import { typeOfCode } from '../handle';
import type { FheClient } from '../host';
import { inputMethodsAbi } from './abis';

/** `InEuint32` and its kin, in a form that JSON can carry. */
export const inputSchema = z.object({
  ctHash: bytes32Schema,
  securityZone: z.int(),
  utype: z.int(),
  signature: hexSchema,
});

/** How a TaskManager refuses an input that its verifier did not sign: CoFHE's own, and the devnet's. */
const REFUSALS = parseAbi([
  'error InvalidSigner(address signer, address expectedSigner)',
  'error InvalidInputSignature(uint256 ctHash, address sender)',
]);

/** An input as a contract's `InEuint*` argument. */
export function toArgument(input: EncryptedInput): Omit<z.infer<typeof inputSchema>, 'ctHash'> & { ctHash: bigint } {
  const fields = inputSchema.parse(input);
  return { ...fields, ctHash: BigInt(fields.ctHash) };
}

export const callWith: FheClient['callWith'] = (address, functionName, input, ...rest) => ({
  address,
  abi: [...inputMethodsAbi, ...REFUSALS],
  functionName,
  args: [toArgument(input), ...rest],
});

export const argumentOf: FheClient['argumentOf'] = (input) => {
  const fields = toArgument(input);
  return { type: `InE${typeOfCode(fields.utype)}`, fields };
};

export const isInputRefused: FheClient['isInputRefused'] = (error) =>
  REFUSALS.some(({ name }) => name === revertName(error));
