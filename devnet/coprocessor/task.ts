import type { Handle } from '../../lib/chain/hex';

/** How many handles each operation reads. Its other inputs are plain numbers. */
export const OPERAND_COUNTS = {
  trivialEncrypt: 0,
  random: 0,
  cast: 1,
  not: 1,
  square: 1,
  add: 2,
  sub: 2,
  mul: 2,
  div: 2,
  rem: 2,
  and: 2,
  or: 2,
  xor: 2,
  shl: 2,
  shr: 2,
  rol: 2,
  ror: 2,
  min: 2,
  max: 2,
  eq: 2,
  ne: 2,
  lt: 2,
  lte: 2,
  gt: 2,
  gte: 2,
  select: 3,
} as const;

export type FheOperation = keyof typeof OPERAND_COUNTS;

/** One operation that a contract ordered. The result's type is in its handle. */
export type Task =
  | { operation: 'trivialEncrypt'; result: Handle; value: bigint }
  | { operation: 'random'; result: Handle }
  | { operation: Exclude<FheOperation, 'trivialEncrypt' | 'random'>; result: Handle; operands: Handle[] };

export function isFheOperation(name: string): name is FheOperation {
  return Object.hasOwn(OPERAND_COUNTS, name);
}
