import { expect, onTestFinished, test, vi } from 'vitest';
import { createHealthService } from '../../relayer/health';

test('the health route refuses a body, and the 101st request in a second', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const service = createHealthService({ health: { status: 'ok' } });
  const statusOf = async (init) => (await service.request('/health', init)).status;
  expect(await statusOf({ method: 'POST', body: 'x', headers: { 'content-length': '1' } })).toBe(413);
  expect(await Promise.all(Array.from({ length: 101 }, () => statusOf()))).toEqual([...Array(100).fill(200), 429]);
  vi.advanceTimersByTime(1001);
  expect(await statusOf()).toBe(200);
});
