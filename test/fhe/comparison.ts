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

let real, plain;

/** For each type, the handle and the value of a real ciphertext, from which `secret` makes any other. */
const bases = {};

/** Sets the two evaluators. Both must hold each of `handles`, which are real ciphertexts of different types. */
export async function compare(engine, plainEvaluator, handles) {
  real = engine;
  plain = plainEvaluator;
  for (const handle of handles) bases[typeOfHandle(handle)] = { handle, value: await plain.decrypt(handle) };
}

/** Makes up a handle of a type. */
export const newHandle = (type) => `${toHex(randomBytes(30))}0${FHE_TYPES[type].code}00`;

export function order(type, task) {
  const result = newHandle(type);
  for (const evaluator of [real, plain]) evaluator.submit({ ...task, result });
  return result;
}

export const trivial = (type, value) => order(type, { operation: 'trivialEncrypt', value: BigInt(value) });
export const cast = (type, handle) => order(type, { operation: 'cast', operands: [handle] });
export const apply = (operation, ...operands) =>
  order(COMPARISONS.includes(operation) ? 'bool' : typeOfHandle(operands.at(-1)), { operation, operands });

const secrets = new Map();

/** Returns a real ciphertext of any value. */
export function secret(type, value) {
  const name = `${type} ${value}`;
  const base = bases[type];
  if (!secrets.has(name)) secrets.set(name, apply('xor', base.handle, trivial(type, base.value ^ BigInt(value))));
  real.keep(secrets.get(name));
  return secrets.get(name);
}

/** Takes pairs of a label and a handle. */
export async function expectAgreement(cases) {
  const read = (evaluator) =>
    Promise.all(cases.map(async ([label, handle]) => `${label} = ${await evaluator.decrypt(handle)}`));
  expect(await read(real)).toEqual(await read(plain));
}

/** An operation on two values, with each side encrypted or trivial as `forms` says. */
export const binary = (operation, type, [a, b], forms) =>
  forms.map((form) => [
    `${type} ${a} ${operation} ${b}, ${form}`,
    apply(operation, (form[0] === 'E' ? secret : trivial)(type, a), (form[1] === 'E' ? secret : trivial)(type, b)),
  ]);
