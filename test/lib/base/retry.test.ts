import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { poll, retry } from '../../../lib/base/retry';

beforeEach(() => vi.useFakeTimers({ now: 0 }));
afterEach(() => vi.useRealTimers());

test('retry waits as long as its policy says, and sets no timer for no wait', async () => {
  const times = [];
  const work = async (attempt) => {
    times.push(Date.now());
    if (attempt < 4) throw new Error('Not yet.');
    return 'done';
  };
  const result = retry(work, (_, failures) => [0, 100, 700][failures - 1]);
  await vi.runAllTimersAsync();
  expect({ result: await result, times }).toEqual({ result: 'done', times: [0, 0, 100, 800] });
});

test.each([new TypeError('Wrong.'), { code: 4001 }])('the policy alone decides about %o', async (thrown) => {
  const work = vi.fn().mockRejectedValue(thrown);
  const result = retry(work, (error, failures) => (failures < 3 ? 0 : Promise.reject(error)));
  await expect(result).rejects.toBe(thrown);
  expect(work).toHaveBeenCalledTimes(3);
});

test('an abort ends the wait, and no further attempt is made', async () => {
  const controller = new AbortController();
  const work = vi.fn().mockRejectedValue(new Error('Down.'));
  const result = retry(work, () => 60_000, controller.signal);
  await vi.advanceTimersByTimeAsync(10);
  controller.abort('stopped');
  await expect(result).rejects.toBe('stopped');
  expect({ attempts: work.mock.calls.length, timers: vi.getTimerCount() }).toEqual({ attempts: 1, timers: 0 });
});

test('poll takes a falsy value as an answer, and ends on an error', async () => {
  expect(await poll(async (attempt) => (attempt < 3 ? undefined : false), { intervalMs: 0 })).toBe(false);
  await expect(poll(() => Promise.reject(new Error('Down.')), { intervalMs: 0 })).rejects.toThrow('Down.');
});

test('poll begins no question after its timeout', async () => {
  const times = [];
  const result = poll(async () => void times.push(Date.now()), { intervalMs: () => 400, timeoutMs: 1000 });
  await vi.runAllTimersAsync();
  expect({ result: await result, times }).toEqual({ result: undefined, times: [0, 400, 800] });
});
