// The engine's operations with production keys, on inputs from a real proof.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import tfhe from 'node-tfhe';
import { toHex } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { REFUSALS } from '../../devnet/coprocessor/evaluator';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { dataFolder } from '../../devnet/storage/data-folder';
import { startTfheEvaluator } from '../../devnet/tfhe/tfhe-evaluator';
import { terminal } from '../../lib/base/commands/progress';
import { FHE_TYPE_NAMES, FHE_TYPES, typeOfHandle } from '../../lib/fhe/handle';
import { bitsOf, CHEAP, COMPARISONS, createComparison, INTEGERS, most, SHIFTS, seeded } from './comparison';

const BINARY = [...CHEAP, ...SHIFTS, 'mul', 'div', 'rem'];

const nameOf = (index, type) => `${toHex(index + 1, { size: 30 })}0${FHE_TYPES[type].code}00`;

const METADATA = Uint8Array.of(1, 2, 3);
const INPUTS = Object.fromEntries(FHE_TYPE_NAMES.map((type) => [type, type === 'bool' ? 1n : seeded(type, 1)[0]]));

let folder, real, list, inputs;
let order, trivial, cast, apply, secret, binary, expectAgreement;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'fheordle-'));
  real = await startTfheEvaluator({ folder: dataFolder(), ciphertexts: folder, reporter: terminal });
  const builder = tfhe.ProvenCompactCiphertextList.builder(
    tfhe.TfheCompactPublicKey.safe_deserialize(real.publicKeys.publicKey, 1n << 30n),
  );
  builder.push_boolean(true);
  for (const bits of [8, 16, 32]) builder[`push_u${bits}`](Number(INPUTS[`uint${bits}`]));
  builder.push_u64(INPUTS.uint64);
  builder.push_u128(INPUTS.uint128);
  builder.push_u160(INPUTS.address);
  builder.push_u256(INPUTS.uint256);
  const crs = tfhe.CompactPkeCrs.safe_deserialize(real.publicKeys.crs, 1n << 30n);
  list = builder.build_with_proof_packed(crs, METADATA, tfhe.ZkComputeLoad.Verify).safe_serialize(1n << 30n);

  const plain = createPlainEvaluator({
    open: async () => Object.entries(INPUTS).map(([type, value]) => ({ type, value })),
  });
  const handles = await real.admit(list, METADATA, nameOf);
  expect(await plain.admit(list, METADATA, nameOf)).toEqual(handles);
  inputs = Object.fromEntries(handles.map((handle) => [typeOfHandle(handle), handle]));
  ({ order, trivial, cast, apply, secret, binary, expectAgreement } = await createComparison(real, plain, handles));
});
afterAll(async () => {
  await real?.stop();
  rmSync(folder, { recursive: true });
});

describe('inputs', () => {
  test('every type in a proven list comes out with its value', async () => {
    const values = await Promise.all(FHE_TYPE_NAMES.map((type) => real.decrypt(inputs[type])));
    expect(values).toEqual(Object.values(INPUTS));
  });

  test('a list is refused for other metadata, for a changed bit, and when it is cut short', async () => {
    await expect(real.admit(list, Uint8Array.of(9), nameOf)).rejects.toThrow(REFUSALS.proof);
    const changed = list.map((byte, index) => (index === 4000 ? byte ^ 1 : byte));
    await expect(real.admit(changed, METADATA, nameOf)).rejects.toThrow(REFUSALS.proof);
    for (const bytes of [list.slice(0, -9), Uint8Array.of(255)])
      await expect(real.admit(bytes, METADATA, nameOf)).rejects.toThrow(REFUSALS.format);
  });

  test('lists that come at once each have their proof checked', async () => {
    const refusalOf = (byte) => real.admit(list, Uint8Array.of(byte), nameOf).catch(({ message }) => message);
    const refusals = await Promise.all(Array.from({ length: 12 }, (_, byte) => refusalOf(byte)));
    expect(refusals).toEqual(Array(12).fill(REFUSALS.proof));
  });
});

describe('uint8', () => {
  // Overflow and underflow, a divisor of zero, and shifts by the width, past it and far past it.
  const EDGES = { add: [[255, 1]], sub: [[0, 1]], mul: [[255, 255]], div: [[201, 0]], rem: [[201, 0]] };
  const edgesOf = (operation) =>
    SHIFTS.includes(operation)
      ? [
          [201, 8],
          [201, 11],
          [201, 255],
        ]
      : (EDGES[operation] ?? [
          [201, 201],
          [0, 255],
        ]);
  const [a, b] = seeded('uint8', 2);

  test.each(BINARY)('%s agrees, on seeded values and on its edges', (operation) =>
    expectAgreement([
      ...binary(operation, 'uint8', [a, b], ['EE', 'ET', 'TE', 'TT']),
      ...edgesOf(operation).flatMap((pair) => binary(operation, 'uint8', pair, ['EE', 'ET', 'TT'])),
    ]),
  );

  test('select and the bitwise operations agree for every pair of blocks, secret or public', () => {
    const [left, right] = [0xffaa5500, 0xe4e4e4e4];
    const sides = [
      [secret, secret],
      [secret, trivial],
      [trivial, secret],
      [trivial, trivial],
    ];
    const conditions = [secret('bool', 0), secret('bool', 1), trivial('bool', 0), trivial('bool', 1)];
    return expectAgreement([
      ...['and', 'or', 'xor'].flatMap((operation) => binary(operation, 'uint32', [left, right], ['EE', 'ET', 'TE'])),
      ...conditions.flatMap((condition, which) =>
        sides.map(([yes, no], form) => [
          `select ${which} ${form}`,
          apply('select', condition, yes('uint32', left), no('uint32', right)),
        ]),
      ),
    ]);
  });

  test('values of up to six bits are equal only when every block is', () => {
    const short = (value) => apply('and', secret('uint8', value), trivial('uint8', 63));
    const pairs = [
      [27, 27],
      [0, 0],
      [63, 63],
      [27, 24],
      [24, 27],
      [27, 31],
      [27, 11],
      [0, 63],
      [3, 60],
      [60, 3],
      [4, 3],
    ];
    return expectAgreement(
      pairs.map(([x, y], index) => [`${x} ${y}`, apply(index % 2 ? 'ne' : 'eq', short(x), short(y))]),
    );
  });

  test('results that are partly public, or bounded, are sound operands for each other', () => {
    const step = fc.record({
      operation: fc.constantFrom('and', 'or', 'xor', 'not', 'select', 'select', 'add', 'sub', 'min', 'eq', 'lt'),
      picks: fc.tuple(fc.nat(), fc.nat(), fc.nat()),
    });
    const values = [
      cast('uint8', secret('bool', 1)),
      secret('uint8', a),
      ...[0, 1, 0x3c, 0x72].map((value) => trivial('uint8', value)),
    ];
    const bools = [secret('bool', 0), secret('bool', 1)];
    for (const { operation, picks } of fc.sample(step, { numRuns: 90, unbiased: true })) {
      const [x, y] = picks.map((pick) => values[pick % values.length]);
      const operands = { not: [x], select: [bools[picks[2] % bools.length], x, y] }[operation] ?? [x, y];
      (COMPARISONS.includes(operation) ? bools : values).push(apply(operation, ...operands));
    }
    return expectAgreement([...[...values, ...bools].entries()]);
  });
});

test('bools and addresses agree in all that they take', () => {
  const pairs = [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ];
  const [address, other] = [inputs.address, trivial('address', INPUTS.address ^ (1n << 159n))];
  return expectAgreement([
    ...['and', 'or', 'xor', 'eq', 'ne'].flatMap((operation) =>
      pairs.flatMap((pair) => binary(operation, 'bool', pair, ['EE', 'ET', 'TE'])),
    ),
    ...pairs.map(([condition, yes]) => [
      `select ${condition} ${yes}`,
      apply('not', apply('select', secret('bool', condition), secret('bool', yes), secret('bool', 1 - yes))),
    ]),
    ['eq', apply('eq', address, trivial('address', INPUTS.address))],
    ['ne', apply('ne', address, other)],
    ['select', apply('select', secret('bool', 0), address, other)],
  ]);
});

test('every cast agrees: a narrowing one drops the top, and one to a bool asks for any bit', () =>
  expectAgreement([
    ...FHE_TYPE_NAMES.flatMap((from) => FHE_TYPE_NAMES.map((to) => [`${from} to ${to}`, cast(to, inputs[from])])),
    ...[0, 2, 128].map((value) => [`${value} to bool`, cast('bool', secret('uint8', value))]),
  ]));

test.each(INTEGERS)('a random %s fills its width, and is the same when it is computed again', async (type) => {
  const handles = Array.from({ length: 256 / bitsOf(type) }, () => order(type, { operation: 'random' }));
  const values = await Promise.all(handles.map(real.decrypt));
  expect(values.every((value) => value <= most(type))).toBe(true);
  // 256 fair bits fall outside this range once in a billion runs.
  const ones = values
    .map((value) => value.toString(2))
    .join('')
    .replaceAll('0', '').length;
  expect(Math.abs(ones - 128)).toBeLessThan(50);
  real.ciphertexts.discard(handles[0]);
  expect(await real.decrypt(handles[0])).toBe(values[0]);
});
