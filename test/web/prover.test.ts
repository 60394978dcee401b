// The forms that encrypt, on the web page: what they load and when, and what they say in a browser that cannot.

import { Hono } from 'hono';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openPort } from '../../devnet/services/port';
import { SITE_HEADERS, serveSite } from '../../devnet/site';
import { MAX_PROOF_BITS } from '../../lib/fhe/handle';
import { MAX_THREADS, PROVER_SCRIPT } from '../../lib/fhe/prover/protocol';
import { score } from '../../lib/game/colours';
import { chromeFlags, launchBrowser, pageTimeoutMs } from '../../scripts/browser/launch';
import { newPhoneTab } from '../../scripts/browser/phone';
import { playWord, press, startGame, waitForText } from '../../scripts/browser/popup-driver';
import { buildSite } from '../../web/build/build-site';
import { latestGame } from '../support/browser/checks';
import { DIALOG, fill, valueIn } from '../support/browser/pages';
import { startFheChain } from '../support/fhe-chain';
import { startVerifyingEvaluator } from '../support/native-verifier';
import { phoneFaults } from '../support/web/site';

const PROGRESS = '.encryption-progress';
const PROVER_FILE = /prover|tfhe/;

/** Makes the prover's worker that of a phone with many cores, which refuses a memory of more than `mebibytes`. */
const phoneWith = (mebibytes) => `
  Object.defineProperty(navigator, 'hardwareConcurrency', { value: ${MAX_THREADS} });
  WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
    construct(Memory, [limits]) {
      if (limits.maximum > ${mebibytes * 16}) throw new RangeError('Out of memory');
      return new Memory(limits);
    },
  });`;

/** Serves the devnet's page with the headers that offer threads. `prefixes` has code to run before a script, by its name. */
async function startSite(host) {
  const port = await openPort('web', 0, new Hono());
  const fhe = await startFheChain({ evaluator: await startVerifyingEvaluator(), host, site: `${port.url}/`, decks: 0 });
  const files = await buildSite(fhe.deployment, null);
  const served = serveSite(files, SITE_HEADERS);
  const site = { fhe, url: port.url, stop: () => Promise.all([port.close(), fhe.stop()]) };
  port.serve(
    new Hono().all('*', async (context) => {
      const { path, raw } = context.req;
      site.requests.push(path);
      // Only the prover's threads are started from a URL of the site, since the page's own workers come from blobs.
      if (site.refusesThreads && raw.headers.get('sec-fetch-dest') === 'worker') return context.notFound();
      const response = await served.fetch(raw);
      const prefix = site.prefixes[path.split('/').at(-1)];
      return prefix ? new Response(`${prefix}\n${await response.text()}`, response) : response;
    }),
  );
  return site;
}

const sites = {};
beforeAll(async () => {
  for (const host of ['cofhe-v2', 'fhevm']) sites[host] = await startSite(host);
});
afterAll(() => Promise.all(Object.values(sites).map((site) => site.stop())));

/** Opens a site in a new browser. */
async function visit(site, { browser: name = 'chrome', launch, prefixes = {}, refusesThreads = false } = {}) {
  Object.assign(site, { requests: [], prefixes, refusesThreads });
  const browser = await launchBrowser(name, launch);
  onTestFinished(() => browser.close());
  const page = await (name === 'chrome' ? newPhoneTab(browser) : browser.newPage());
  page.setDefaultTimeout(pageTimeoutMs());
  await page.goto(site.url);
  return page;
}

async function playAGuess(page, { fhe }) {
  await startGame(page);
  const { word } = await latestGame(fhe);
  expect(await playWord(page, 'books')).toEqual([{ word: 'books', colours: score(word, 'books') }]);
}

async function openSetWord(page) {
  await press(page, 'Challenge');
  await press(page, 'Set a word');
}

const hasKeyCache = (page) =>
  page.evaluate(async () => (await indexedDB.databases()).some(({ name }) => name.startsWith('public-keys')));

test.each([
  ['cofhe-v2', 'uint128', 128],
  ['fhevm', 'uint256', 256],
])("on %s a game loads no prover, and Tools proves 2,048 bits in a phone's memory", async (host, type, bits) => {
  const site = sites[host];
  const page = await visit(site, { prefixes: { [PROVER_SCRIPT]: phoneWith(128) } });
  await playAGuess(page, site);
  expect([site.requests.filter((path) => PROVER_FILE.test(path)), await hasKeyCache(page)]).toEqual([[], false]);

  await page.goto(`${site.url}/permits.html#tools`);
  await waitForText(page, 'Ready to encrypt', PROGRESS);
  expect(await hasKeyCache(page)).toBe(true);
  const threads = site.requests.filter((path) => /workerHelpers|tfhe-worker/.test(path));
  expect(threads.length).toBeGreaterThanOrEqual(MAX_THREADS);
  await fill(page, { 'Contract address': site.fhe.deployment.contracts.factory, 'Type 1': type });
  for (let number = 1; number <= MAX_PROOF_BITS / bits; number++) {
    if (number > 1) await press(page, 'Add a value');
    await fill(page, { [`Value ${number}`]: `${2n ** BigInt(bits) - 1n}` });
  }
  await press(page, 'Encrypt');
  await waitForText(page, 'Argument 1', '.result');
  expect(site.requests.filter((path) => /tfhe_bg/.test(path))).toHaveLength(1);
});

test('threads that never start are given up on, and the prover loads with one', async () => {
  const site = sites['cofhe-v2'];
  const page = await visit(site, { refusesThreads: true });
  await openSetWord(page);
  await waitForText(page, 'Ready to encrypt', PROGRESS);
  expect(site.requests.filter((path) => path.endsWith(PROVER_SCRIPT)).length).toBeGreaterThan(1);
});

test('the background starts no worker itself, since Firefox can hang a worker that does', async () => {
  const page = await visit(sites['cofhe-v2'], { prefixes: { 'background.js': 'delete self.Worker;' } });
  await openSetWord(page);
  await waitForText(page, 'Ready to encrypt', PROGRESS);
  await press(page, 'Cancel', DIALOG);
  await expect.poll(() => page.workers().length).toBe(1);
});

const NO_WASM = { launch: { args: [...chromeFlags(), '--disable-gpu', '--js-flags=--jitless'] } };
const NO_SHARING = { browser: 'firefox', launch: { extraPrefsFirefox: { 'javascript.options.shared_memory': false } } };

test.each([
  ['has no WebAssembly', NO_WASM, 'Turn off any lockdown mode'],
  ['has no shared memory', NO_SHARING, 'lacks WebAssembly with shared memory'],
  ['refuses the memory', { prefixes: { [PROVER_SCRIPT]: phoneWith(16) } }, 'Close other tabs'],
])('a browser that %s plays, and Set a word says why it cannot', async (_, settings, advice) => {
  const site = sites['cofhe-v2'];
  const page = await visit(site, settings);
  await playAGuess(page, site);
  await openSetWord(page);
  await waitForText(page, advice, `${DIALOG} .warning`);
  await fill(page, { Word: 'abbey' }, DIALOG);
  await press(page, 'Get a code', DIALOG);
  await waitForText(page, advice, `${DIALOG} .danger`);
  expect({
    word: await valueIn(page, 'Word'),
    alerts: (await page.$$('[role="alert"]')).length,
    wasm: site.requests.filter((path) => path.endsWith('.wasm')),
  }).toEqual({ word: 'abbey', alerts: 1, wasm: [] });
});

test('on fhevm, whose decryption is WebAssembly too, a browser without it is told so', async () => {
  const page = await visit(sites.fhevm, NO_WASM);
  await press(page, 'New game');
  await waitForText(page, 'This network needs WebAssembly');
  expect(await phoneFaults(page)).toEqual([]);
});
