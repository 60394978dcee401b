import { FHE_TYPES } from '../../lib/fhe/handle';

/** `FunctionId` in ICofhe.sol. */
const [ADD, TRIVIAL_ENCRYPT] = [8, 26];
const UINT32 = FHE_TYPES.uint32.code;

/** A handle for the sum of two numbers, which only the player and the probe may read. */
export async function privateSum(probe, a, b) {
  const operands = [];
  for (const value of [a, b]) operands.push(await probe('run', UINT32, TRIVIAL_ENCRYPT, [], [value, UINT32, 0]));
  return probe('run', UINT32, ADD, operands, []);
}
