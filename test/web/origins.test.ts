// Which web pages the devnet answers, and what the doctor says of a network that does not answer a site.

import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { openPort } from '../../devnet/services/port';
import { configuredSite } from '../../devnet/site';
import { siteCheck } from '../../lib/doctor/site-check';
import { HOSTS } from '../../lib/fhe/hosts';
import { requestedUrlsOf } from '../../lib/networks/urls';
import { buildSite } from '../../web/build/build-site';
import { startFheChain } from '../support/fhe-chain';

const SITE = 'http://127.0.0.1:8080/game/';
const { origin: ORIGIN } = new URL(SITE);

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ host: 'fhevm', sponsor: true, site: SITE, decks: 0 });
});
afterAll(() => fhe?.stop());

const check = (site, changes = {}) =>
  siteCheck(site).run({ network: { ...fhe.network, deployment: { ...fhe.deployment, ...changes } } });

async function serve(service) {
  const port = await openPort('test', 0, service);
  onTestFinished(() => port.close());
  return port.url;
}

test.each([
  [ORIGIN, 200],
  ['chrome-extension://abc', 200],
  ['http://127.0.0.1:8081', 403],
  ['http://localhost:8080', 403],
  ['https://127.0.0.1:8080', 403],
  ['null', 403],
])('every service of a devnet with a site answers %s with %i', async (origin, status) => {
  const answers = await Promise.all(
    requestedUrlsOf(fhe.deployment).map((url) => fetch(`${url}/limits`, { headers: { origin } })),
  );
  expect(answers.map((answer) => answer.status)).toEqual([status, status, status, status]);
});

test('DEVNET_SITE_URL must be on this machine', () => {
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('DEVNET_SITE_URL', 'http://localhost:9000/game');
  expect(configuredSite()).toBe('http://localhost:9000/game/');
  vi.stubEnv('DEVNET_SITE_URL', 'https://play.example/');
  expect(configuredSite).toThrow('Set it to a folder on this machine');
});

test("the doctor passes the devnet's own site, and names every server that refuses another", async () => {
  expect((await check(SITE)).status).toBe('ok');
  const { status, detail } = await check('https://play.example/');
  expect({ status, unnamed: requestedUrlsOf(fhe.deployment).filter((url) => !detail.includes(url)) }).toEqual({
    status: 'failed',
    unnamed: [],
  });
});

const answering = (status) => (context) => context.json({}, status);

test.each([
  ['allows every origin', 'ok', () => new Hono().use(cors()).all('*', answering(200))],
  ['knows nothing of origins', 'failed', () => new Hono().all('*', answering(200))],
  ['allows no JSON', 'failed', () => new Hono().use(cors({ allowHeaders: ['accept'] })).all('*', answering(200))],
  ['allows only the preflight', 'failed', () => new Hono().options('*', cors()).all('*', answering(200))],
  ['has an API key for other sites', 'failed', () => new Hono().use(cors()).all('*', answering(403))],
])('for a further node that %s, the check of the site ends as %s', async (_, expected, node) => {
  expect((await check(SITE, { nodes: [await serve(node())] })).status).toBe(expected);
});

test('on cofhe-v2 the decryption service alone must allow the header that the client adds', async () => {
  const strict = await serve(new Hono().use(cors({ allowHeaders: ['content-type'] })).all('*', answering(200)));
  const open = await serve(new Hono().use(cors()).all('*', answering(200)));
  const statusWith = async (decryption) => {
    const deployment = { urls: { rpc: strict, keys: strict, verifier: strict, decryption } };
    return (await siteCheck(SITE).run({ network: { host: HOSTS['cofhe-v2'], deployment } })).status;
  };
  expect([await statusWith(strict), await statusWith(open)]).toEqual(['failed', 'ok']);
});

test("on fhEVM the bucket that holds the keys is in the page's policy, and must allow the site too", async () => {
  const bucket = await serve(new Hono().all('*', answering(200)));
  const source = { urls: [`${bucket}/key`] };
  const response = { fheKeyInfo: [{ fhePublicKey: source }], crs: { 2048: source } };
  const zama = await serve(new Hono().use(cors()).get('/v2/keyurl', (context) => context.json({ response })));
  const urls = { ...fhe.deployment.urls, zama };
  expect((await check(SITE, { urls })).detail).toContain(`refused by ${bucket}.`);
  const html = new TextDecoder().decode((await buildSite({ ...fhe.deployment, urls }, null)).get('index.html'));
  expect(/connect-src ([^;]*)/.exec(html)[1].split(' ')).toEqual([
    "'self'",
    ...requestedUrlsOf({ ...fhe.deployment, urls }),
    bucket,
  ]);
});

test("a host's name cannot add to the page's policy", async () => {
  const nodes = ['https://node.example;script-src/'];
  await expect(buildSite({ ...fhe.deployment, nodes }, null)).rejects.toThrow('cannot name');
});
