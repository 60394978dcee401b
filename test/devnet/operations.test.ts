import { expect, test } from 'vitest';
import { compute } from '../../devnet/plain/operations';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';

test.each([
  ['add', [250, 10], 8, 4],
  ['sub', [0, 1], 8, 255],
  ['mul', [16, 17], 8, 16],
  ['square', [255], 8, 1],
  ['div', [7, 0], 8, 255],
  ['rem', [7, 0], 8, 7],
  ['shl', [1, 9], 8, 2],
  ['shr', [128, 8], 8, 128],
  ['rol', [0x81, 1], 8, 0x03],
  ['ror', [0x81, 9], 8, 0xc0],
  ['rol', [0x81, 0], 8, 0x81],
  ['not', [1], 1, 0],
  ['cast', [0x1234], 8, 0x34],
  ['cast', [2], 1, 1],
  ['select', [0, 5, 6], 8, 6],
])('%s of %j in %i bits is %i', (operation, operands, bits, expected) => {
  expect(compute(operation, operands.map(BigInt), bits)).toBe(BigInt(expected));
});

test('a random value is fixed for one network, and differs on another with the same handle', async () => {
  const result = `0x${'ab'.repeat(30)}0600`;
  const draw = (evaluator) => {
    evaluator.submit({ operation: 'random', result });
    return evaluator.decrypt(result);
  };
  const [first, second] = [createPlainEvaluator({}), createPlainEvaluator({})];
  expect(await draw(first)).toBe(await draw(first));
  expect(await draw(first)).not.toBe(await draw(second));
});
