import { expect, onTestFinished, test, vi } from 'vitest';
import { PROVER_STOPPED } from '../../lib/fhe/prover/protocol';
import { showSiteUpdated } from '../../web/interruptions';
import { serveProverPort } from '../../web/tabs/prover';
import { tabRunner } from '../../web/worker/prover-runner';
import { createWebPlatform } from '../../web/worker/web-platform';

vi.mock('../../web/interruptions', () => ({ showSiteUpdated: vi.fn() }));

test('the lock falls due by the clock, although no timer has run in a frozen tab', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const platform = createWebPlatform({});
  const isDueAfter = (minutes) => {
    vi.setSystemTime(Date.now() + minutes * 60_000);
    return platform.isLockDue();
  };
  platform.lockAfter(15);
  expect({ early: isDueAfter(14), late: isDueAfter(1) }).toEqual({ early: false, late: true });
  platform.lockAfter(0);
  expect(isDueAfter(1000)).toBe(false);
});

test.each([
  ['cannot be reached', () => Promise.reject(new TypeError('Offline')), { unreachable: true }, 0],
  [
    'has been updated',
    async () => new Response(null, { status: 404 }),
    { message: expect.stringContaining('Reload') },
    1,
  ],
  ['still has its files', async () => new Response(), PROVER_STOPPED, 0],
])('a prover that does not load, when the site %s, is reported as that', async (_, fetch, report, timesOutdated) => {
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal('fetch', fetch);
  vi.stubGlobal('assetFolder', 'http://127.0.0.1:1/build/');
  vi.stubGlobal(
    'Worker',
    class {
      postMessage = () => setTimeout(() => this.onerror());
      terminate = () => undefined;
    },
  );
  const order = { awaitJob: () => new Promise(() => undefined) };
  const writer = new AbortController();
  onTestFinished(() => writer.abort());
  showSiteUpdated.mockClear();
  const proverRunner = tabRunner((port) => serveProverPort(port, writer.signal));
  expect(await new Promise((resolve) => proverRunner(order, resolve))).toMatchObject({ kind: 'failed', ...report });
  expect(showSiteUpdated).toHaveBeenCalledTimes(timesOutdated);
});
