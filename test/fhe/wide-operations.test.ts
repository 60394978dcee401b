// What differs with a type's width is how the engine arranges its blocks, and not what a bootstrap does. So these tests
// use the default tier's tiny keys, and `operations.test.ts` runs every operation with production keys.

import { afterAll, beforeAll, describe, test } from 'vitest';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { unprovenInputs } from '../../scripts/bench/support/unproven-inputs';
import { startQuickEngine } from '../support/engine';
import { bitsOf, CHEAP, createComparison, INTEGERS, most, newHandle, SHIFTS, seeded } from './comparison';

let real;
let trivial, cast, apply, secret, binary, expectAgreement;
beforeAll(async () => {
  real = await startQuickEngine();
  const plain = createPlainEvaluator(unprovenInputs);
  const handles = INTEGERS.map(newHandle);
  for (const result of handles) {
    real.submit({ operation: 'random', result });
    plain.submit({ operation: 'trivialEncrypt', value: await real.decrypt(result), result });
  }
  ({ trivial, cast, apply, secret, binary, expectAgreement } = await createComparison(real, plain, handles));
});
afterAll(() => real?.stop());

describe.each(INTEGERS.slice(1))('%s', (type) => {
  const bits = BigInt(bitsOf(type));
  const [a, b] = seeded(type, 2);
  // A wide product or quotient takes thousands of bootstraps, unless most of an operand's blocks are public zeros.
  const narrow = (value) => cast(type, secret('uint8', value));

  test('each cheap operation agrees, and overflow wraps', () =>
    expectAgreement([
      ...CHEAP.flatMap((operation) => binary(operation, type, [a, b], ['EE', 'ET'])),
      ...binary('add', type, [a, most(type)], ['ET']),
      ['not', apply('not', secret(type, a))],
    ]));

  test('shifts past the width agree', () =>
    expectAgreement(SHIFTS.flatMap((operation) => binary(operation, type, [a, bits + 6n], ['EE', 'ET']))));

  test('products and quotients agree', () =>
    expectAgreement([
      ['mul', apply('mul', narrow(201), narrow(255))],
      ['square', apply('square', narrow(201))],
      ['mul past the width', apply('mul', secret(type, a), trivial(type, (1n << (bits - 2n)) + 1n))],
      ...['div', 'rem'].flatMap((operation) => [
        [operation, apply(operation, narrow(201), trivial(type, 7))],
        ...binary(operation, type, [a, 0], bits > 16n ? ['TT'] : ['EE']),
      ]),
    ]));
});
