// Gives each task to the engine and to the plain evaluator, and compares their results. TFHE-rs is taken to be right.

import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { toHex } from 'viem';
import { expect } from 'vitest';
import { FHE_TYPES, typeOfHandle } from '../../lib/fhe/handle';

export const INTEGERS = ['uint8', 'uint16', 'uint32', 'uint64', 'uint128'];
export const COMPARISONS = ['eq', 'ne', 'lt', 'lte', 'gt', 'gte'];
export const SHIFTS = ['shl', 'shr', 'rol', 'ror'];
export const CHEAP = ['add', 'sub', 'and', 'or', 'xor', 'min', 'max', ...COMPARISONS];

export const bitsOf = (type) => FHE_TYPES[type].bits;
export const most = (type) => 2n ** BigInt(bitsOf(type)) - 1n;
export const seeded = (type, count) =>
  fc
    .sample(fc.uint8Array({ minLength: 32, maxLength: 32 }), { numRuns: count, unbiased: true })
    .map((bytes) => BigInt(toHex(bytes)) & most(type));

/** Makes up a handle of a type. */
export const newHandle = (type) => `${toHex(randomBytes(30))}0${FHE_TYPES[type].code}00`;

/**
 * Returns functions that order each task from both evaluators, and one that compares the results.
 * Both evaluators must hold each of `handles`, which are real ciphertexts of different types.
 */
export async function createComparison(real, plain, handles) {
  // For each type, the handle and the value of a real ciphertext, from which `secret` makes any other.
  const bases = {};
  for (const handle of handles) bases[typeOfHandle(handle)] = { handle, value: await plain.decrypt(handle) };
  const secrets = new Map();

  function order(type, task) {
    const result = newHandle(type);
    for (const evaluator of [real, plain]) evaluator.submit({ ...task, result });
    return result;
  }

  const trivial = (type, value) => order(type, { operation: 'trivialEncrypt', value: BigInt(value) });
  const cast = (type, handle) => order(type, { operation: 'cast', operands: [handle] });
  const apply = (operation, ...operands) =>
    order(COMPARISONS.includes(operation) ? 'bool' : typeOfHandle(operands.at(-1)), { operation, operands });

  /** Returns a real ciphertext of any value. */
  function secret(type, value) {
    const name = `${type} ${value}`;
    const base = bases[type];
    if (!secrets.has(name)) secrets.set(name, apply('xor', base.handle, trivial(type, base.value ^ BigInt(value))));
    real.keep(secrets.get(name));
    return secrets.get(name);
  }

  /** Orders an operation on two values, with each side encrypted (E) or trivial (T) as each of `forms` says. */
  const binary = (operation, type, [a, b], forms) =>
    forms.map((form) => [
      `${type} ${a} ${operation} ${b}, ${form}`,
      apply(operation, (form[0] === 'E' ? secret : trivial)(type, a), (form[1] === 'E' ? secret : trivial)(type, b)),
    ]);

  /** Takes pairs of a label and a handle, and expects both evaluators to decrypt each handle to the same value. */
  async function expectAgreement(cases) {
    const read = (evaluator) =>
      Promise.all(cases.map(async ([label, handle]) => `${label} = ${await evaluator.decrypt(handle)}`));
    expect(await read(real)).toEqual(await read(plain));
  }

  return { order, trivial, cast, apply, secret, binary, expectAgreement };
}
