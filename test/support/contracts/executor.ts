// Lists every operation of fhEVM's executor, on every type that it takes, with the expected result.

import { encodeFunctionData, toHex } from 'viem';
import { hostArtifact } from '../../../devnet/fhevm/contracts';
import { FHE_TYPES } from '../../../lib/fhe/handle';

const { abi } = hostArtifact('FHEVMExecutor');
const NUMBERS = ['uint8', 'uint16', 'uint32', 'uint64', 'uint128'];
const WIDE = [...NUMBERS, 'uint256'];
const LOGIC = ['bool', ...WIDE];
const ALL = [...LOGIC, 'address'];
const rotateLeft = (a, by, bits) => (a << (by % bits)) | (a >> (bits - (by % bits)));

/** For each binary method, the types that it takes and a function that gives its result before truncation. */
export const BINARY = {
  fheAdd: [NUMBERS, (a, b) => a + b],
  fheSub: [NUMBERS, (a, b) => a - b],
  fheMul: [NUMBERS, (a, b) => a * b],
  fheDiv: [NUMBERS, (a, b) => a / b],
  fheRem: [NUMBERS, (a, b) => a % b],
  // biome-ignore-start lint/complexity/useMathMinMax: Math takes no bigint
  fheMin: [NUMBERS, (a, b) => (b < a ? b : a)],
  fheMax: [NUMBERS, (a, b) => (b > a ? b : a)],
  // biome-ignore-end lint/complexity/useMathMinMax: Math takes no bigint
  fheBitAnd: [LOGIC, (a, b) => a & b],
  fheBitOr: [LOGIC, (a, b) => a | b],
  fheBitXor: [LOGIC, (a, b) => a ^ b],
  fheShl: [WIDE, (a, b, bits) => a << (b % bits)],
  fheShr: [WIDE, (a, b, bits) => a >> (b % bits)],
  fheRotl: [WIDE, rotateLeft],
  fheRotr: [WIDE, (a, b, bits) => rotateLeft(a, bits - (b % bits), bits)],
  fheEq: [ALL, (a, b) => a === b],
  fheNe: [ALL, (a, b) => a !== b],
  fheGe: [NUMBERS, (a, b) => a >= b],
  fheGt: [NUMBERS, (a, b) => a > b],
  fheLe: [NUMBERS, (a, b) => a <= b],
  fheLt: [NUMBERS, (a, b) => a < b],
};

/** Returns a function that has a probe make one call of the executor, and gives the result's handle. */
export async function executorOf(fhe) {
  const account = await fhe.createAccount();
  const probe = await fhe.deploy(account, 'FheProbe');
  const run = async (functionName, ...args) =>
    (await probe.send(account, 'run', [encodeFunctionData({ abi, functionName, args })])).events[0].args.handle;
  return Object.assign(run, { account, probe });
}

/**
 * Runs the cases for one type, and returns each one's name, handle and expected value. `methods` limits the binary
 * operations.
 */
export async function casesOf(fhe, run, type, methods = Object.keys(BINARY)) {
  const { code, bits } = FHE_TYPES[type];
  const truncate = (value, width = bits) => BigInt.asUintN(width, BigInt(value));
  // A random value is a real ciphertext on either tier.
  const random = type === 'address' ? await run('trivialEncrypt', 2n ** 159n + 5n, code) : await run('fheRand', code);
  const a = await fhe.readRaw(random);
  const b = type === 'bool' ? 1n : truncate(2n ** 255n + 203n);
  const other = await run('trivialEncrypt', b, code);
  const cases = [
    ['a value fits its type', random, truncate(a)],
    ['fheIfThenElse', await run('fheIfThenElse', await run('trivialEncrypt', 0, 0), other, random), a],
  ];
  for (const method of methods.filter((name) => BINARY[name][0].includes(type))) {
    const value = truncate(BINARY[method][1](a, b, BigInt(bits)));
    cases.push([`${method} with a plain operand`, await run(method, random, toHex(b, { size: 32 }), '0x01'), value]);
    if (!/Div|Rem/.test(method)) cases.push([method, await run(method, random, other, '0x00'), value]);
  }
  if (LOGIC.includes(type)) cases.push(['fheNot', await run('fheNot', random), truncate(~a)]);
  if (WIDE.includes(type)) {
    const bounded = await run('fheRandBounded', 4, code);
    cases.push(
      ['fheNeg', await run('fheNeg', random), truncate(-a)],
      ['fheRandBounded', bounded, truncate(await fhe.readRaw(bounded), 2)],
    );
  }
  for (const to of LOGIC.includes(type) ? WIDE.filter((each) => each !== type) : [])
    cases.push([`cast to ${to}`, await run('cast', random, FHE_TYPES[to].code), truncate(a, FHE_TYPES[to].bits)]);
  return cases;
}
