import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startBackground } from '../../support/background';
import { startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

test('an open page with two games just finished looks at the devnet with three requests', async () => {
  const fhe = await startFheChain();
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => Promise.all([proxy.close(), fhe.stop()]));
  const app = startBackground(fhe, { devnetUrl: `${proxy.url}/player/rpc` });
  for (let games = 0; games < 2; games++) {
    await app.act('newGame');
    await app.act('giveUp', app.row());
  }
  onTestFinished(() => vi.useRealTimers());
  async function requestsOfLook() {
    vi.setSystemTime(Date.now() + 21_000);
    const before = proxy.count;
    await app.ask('tick');
    while (app.background.jobs.isBusy) await sleep(10);
    return proxy.count - before;
  }
  expect([await requestsOfLook(), await requestsOfLook()]).toEqual([3, 3]);
});
