import type { FheOperation } from '../coprocessor/task';

type Computed = Exclude<FheOperation, 'trivialEncrypt' | 'random'>;

/** Each operation on plain values. `bits` is the result's width, to which {@link compute} wraps any overflow. */
const OPERATIONS: Record<Computed, (a: bigint, b: bigint, bits: bigint, c: bigint) => bigint | boolean> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  square: (a) => a * a,
  // A circuit cannot fail on an encrypted zero divisor. In TFHE-rs the quotient is then all ones, and the remainder is
  // the dividend.
  div: (a, b) => (b === 0n ? -1n : a / b),
  rem: (a, b) => (b === 0n ? a : a % b),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  not: (a) => ~a,
  shl: (a, b, bits) => a << (b % bits),
  shr: (a, b, bits) => a >> (b % bits),
  rol: (a, b, bits) => (a << (b % bits)) | (a >> (bits - (b % bits))),
  ror: (a, b, bits) => (a >> (b % bits)) | (a << (bits - (b % bits))),
  // biome-ignore-start lint/complexity/useMathMinMax: Math takes no bigint
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a > b ? a : b),
  // biome-ignore-end lint/complexity/useMathMinMax: Math takes no bigint
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  lte: (a, b) => a <= b,
  gt: (a, b) => a > b,
  gte: (a, b) => a >= b,
  cast: (a, _, bits) => (bits === 1n ? a !== 0n : a),
  select: (condition, ifTrue, _, ifFalse) => (condition ? ifTrue : ifFalse),
};

/** Computes an operation on plain values, for a result of `bits` bits. */
export function compute(operation: Computed, [a = 0n, b = 0n, c = 0n]: readonly bigint[], bits: number): bigint {
  return BigInt.asUintN(bits, BigInt(OPERATIONS[operation](a, b, BigInt(bits), c)));
}
