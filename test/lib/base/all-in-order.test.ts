import { expect, test } from 'vitest';
import { allInOrder } from '../../../lib/base/all-in-order';
import { sleep } from '../../../lib/base/sleep';

const failing = (message, ms) => sleep(ms).then(() => Promise.reject(new Error(message)));

test('gives both results', async () => {
  expect(await allInOrder(Promise.resolve(1), Promise.resolve(2))).toEqual([1, 2]);
});

test("throws the first work's error although the second failed sooner", async () => {
  await expect(allInOrder(failing('first', 20), failing('second', 0))).rejects.toThrow('first');
});

test("throws the second work's error if the first succeeds", async () => {
  await expect(allInOrder(sleep(20), failing('second', 0))).rejects.toThrow('second');
});
