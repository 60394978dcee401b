// The commands of docs/operating.md, in its order, against a devnet.

import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import extract from 'extract-zip';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { score } from '../../lib/game/colours';
import { openPlainHost } from '../../scripts/bench/support/plain-host';
import { choosePassword } from '../../scripts/browser/follow-invitation';
import { launchBrowser, launchExtension } from '../../scripts/browser/launch';
import { newPhoneTab, tap, tapWord } from '../../scripts/browser/phone';
import { playWord, press, startGame, waitForRows, waitForText } from '../../scripts/browser/popup-driver';
import { activeAddress, DIALOG, fill, valueIn } from '../support/browser/pages';
import { run } from '../support/command';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';
import { startVerifyingEvaluator } from '../support/native-verifier';
import { servicesOf } from '../support/variables';
import { linkIn } from '../support/web/site';

const NAME = 'rehearsal-of-a-test';

let fhe, host, env, invitation;
beforeAll(async () => {
  vi.stubEnv('DEPLOYMENTS_DIR', scratchFolder());
  host = await openPlainHost();
  fhe = await startFheChain({
    site: host.url,
    evaluator: await startVerifyingEvaluator(),
    sponsor: true,

    decks: 0,
    host: 'cofhe-v2',
  });
  const key = generatePrivateKey();
  await fhe.chain.fund(privateKeyToAddress(key));
  // By another name for this machine, so that the package's hosts differ from the devnet's.
  const byName = (url) => url.replace('127.0.0.1', 'localhost');
  const { urls, sponsor } = fhe.deployment;
  const places = {
    RPC_URL: urls.rpc,
    BUNDLER_URL: sponsor.bundler,
    PAYMASTER_URL: sponsor.paymaster,
    ...servicesOf(fhe.deployment),
  };
  env = {
    DEPLOYER_PRIVATE_KEY: key,
    STOCK_PRIVATE_KEY: key,
    SITE_URL: host.url,
    ...Object.fromEntries(Object.entries(places).map(([name, url]) => [name, byName(url)])),
  };
});
afterAll(async () => {
  for (const path of [`.output/${NAME}`, `deployments/${NAME}.packaged.json`])
    rmSync(projectPath(path), { recursive: true, force: true });
  await Promise.all([host?.close(), fhe?.stop()]);
});

async function succeeds(command, ...args) {
  const { code, output } = await run(command, ['--network', NAME, ...args], env).exit;
  expect(code, output).toBe(0);
  return output;
}

test('an operator deploys with a sponsor, looks after the pool, and packages the network', async () => {
  await succeeds('deploy');
  expect(await succeeds('stock', '--budget', '0.1', '--once')).toContain('3 of 3 decks are free');
  expect(await succeeds('doctor')).toMatch(/Decks: 3 of 3 decks are free.*OK +Sponsor: It offers to pay.*OK +Site: /is);
  const output = await succeeds('zip');
  expect([output.includes('addons-linter: 0 errors'), output.includes('Warning')]).toEqual([true, false]);
});

test('the package opens on that network, shows no devnet, and plays Solo with no ETH', async () => {
  const [folder, sources] = [scratchFolder(), scratchFolder()];
  const { version } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'));
  await extract(projectPath(`.output/${NAME}/fheordle-${version}-chrome.zip`), { dir: folder });
  await extract(projectPath(`.output/${NAME}/fheordle-${version}-sources.zip`), { dir: sources });
  expect(JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')).host_permissions).toEqual([
    'http://localhost/*',
  ]);
  expect(readFileSync(join(sources, `deployments/${NAME}.packaged.json`), 'utf8')).toContain(NAME);

  const extension = await launchExtension({ folder });
  onTestFinished(() => extension.browser.close());
  const popup = await extension.open('popup.html');
  await choosePassword(popup);
  await press(popup, 'Start');
  expect(await waitForText(popup, 'Nobody can look it up', 'body')).not.toMatch(/devnet/i);
  expect(await popup.$$eval('nav button', (tabs) => tabs.map((tab) => tab.textContent)), 'there is no relayer').toEqual(
    ['Solo', 'Daily', 'Challenge'],
  );
  await startGame(popup);
  expect(await playWord(popup, 'books')).toHaveLength(1);
  expect(await fhe.chain.reader.getBalance({ address: await activeAddress(popup) })).toBe(0n);

  const options = await extension.open('options.html');
  await waitForText(options, NAME, '[aria-label="Networks"]');
  for (const page of [popup, options])
    expect(await page.evaluate(() => document.body.textContent)).not.toMatch(/devnet/i);

  await popup.bringToFront();
  await press(popup, 'Challenge');
  await press(popup, 'Set a word');
  await fill(popup, { Word: 'crane' }, DIALOG);
  await press(popup, 'Get a code');
  invitation = await valueIn(popup, 'Invitation');
});

test("the operator publishes the page, and a friend's phone plays from the link in that invitation", async () => {
  expect(await succeeds('build:web')).toContain(`Serve it at ${host.url}`);
  const folder = projectPath(`.output/${NAME}/web`);
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  host.serve(new Map(paths.map((path) => [relative(folder, path), readFileSync(path)])));

  const browser = await launchBrowser('chrome');
  onTestFinished(() => browser.close());
  const page = await newPhoneTab(browser);
  await page.goto(linkIn(invitation));
  await tap(page, 'Play');
  await tapWord(page, 'books');
  expect(await waitForRows(page, 1)).toEqual([{ word: 'books', colours: score('crane', 'books') }]);
});
