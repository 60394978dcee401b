import { expect, onTestFinished, test, vi } from 'vitest';
import { startBackground } from '../../support/background';
import { startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';
import { requestsOfTick } from '../../support/ticks';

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
  const requestsOfLook = () => requestsOfTick(app, proxy, 21_000);
  expect([await requestsOfLook(), await requestsOfLook()]).toEqual([3, 3]);
});
