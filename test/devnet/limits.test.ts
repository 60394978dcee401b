import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { DEVNET_HOSTS } from '../../devnet/hosts';
import { RPC } from '../../devnet/services/rpc';
import { createService } from '../../devnet/services/service';
import { post, startFheChain } from '../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain();
});
afterEach(() => vi.useRealTimers());
afterAll(() => fhe.stop());

const ROUTES = { rpc: '/', keys: '/GetCrs', verifier: '/verifyBatch', decryption: '/v2/decrypt' };

test.each(Object.entries(ROUTES))(
  'the %s service states its limits, and refuses a body one byte over',
  async (name, route) => {
    const url = fhe.deployment.urls[name];
    const { bodyBytes } = await (await fetch(`${url}/limits`)).json();
    expect((await post(url + route, ' '.repeat(bodyBytes))).status).toBe(400);
    const { status, body } = await post(url + route, ' '.repeat(bodyBytes + 1));
    expect([status, JSON.stringify(body)]).toEqual([413, expect.stringContaining(`${bodyBytes / 1024} KiB`)]);
  },
);

test.each([RPC, ...new Set(Object.values(DEVNET_HOSTS).flatMap(({ services }) => services))])(
  'the $name service refuses the first request past its rate, until the time is up',
  async (terms) => {
    const { requests, perSeconds } = terms.limits;
    vi.useFakeTimers();
    let served = 0;
    const service = createService(terms).get('/', (context) => context.json(++served));
    const ask = () => service.request('/', { headers: { host: '127.0.0.1' } });
    for (let count = 0; count < requests; count++) await ask();
    const refused = await ask();
    expect([served, refused.status, refused.headers.get('Retry-After')]).toEqual([requests, 429, String(perSeconds)]);
    expect(await refused.text()).toContain(`${requests} in ${perSeconds} s`);
    vi.advanceTimersByTime(1000 * perSeconds + 1);
    expect((await ask()).status).toBe(200);
  },
);

test('each call of an RPC batch counts against the rate', async () => {
  const batch = Array.from({ length: RPC.limits.requests + 2 }, (_, id) => ({ id, method: 'eth_chainId' }));
  expect((await post(fhe.deployment.urls.rpc, batch)).status).toBe(429);
});
