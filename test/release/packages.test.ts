import { createHash } from 'node:crypto';
import { appendFileSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import extract from 'extract-zip';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { score } from '../../lib/game/colours';
import { version } from '../../package.json';
import { followReloads } from '../../scripts/browser/follow-reloads';
import { launchExtension } from '../../scripts/browser/launch';
import {
  playWord,
  press,
  startGame,
  waitForAnswer,
  waitForRows,
  waitForText,
} from '../../scripts/browser/popup-driver';
import { latestGame, startRealDevnet } from '../support/browser/checks';
import { setWord } from '../support/browser/pages';
import { run } from '../support/command';
import { scratchFolder } from '../support/data-folder';

const outside = scratchFolder();
const unzipped = (name) => join(outside, name);

const hashesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [
        name,
        createHash('sha256')
          .update(readFileSync(join(folder, name)))
          .digest('hex'),
      ]),
  );

let fhe, output;
beforeAll(async () => {
  ({ stdout: output } = await execa('npm', ['run', 'zip'], { cwd: projectPath() }));
  for (const name of ['chrome', 'firefox', 'sources'])
    await extract(projectPath(`.output/fheordle-${version}-${name}.zip`), { dir: unzipped(name) });
  fhe = await startRealDevnet();
});
afterAll(() => fhe?.stop());

async function openPopup(settings) {
  const extension = await launchExtension(settings);
  onTestFinished(() => extension.browser.close());
  return { ...extension, popup: await extension.open('popup.html') };
}

test("Mozilla's linter finds no error, and each permission has its reason in the docs", () => {
  expect(output).toContain('addons-linter: 0 errors');
  const reasons = readFileSync(projectPath('docs/stores.md'), 'utf8');
  for (const name of ['chrome', 'firefox']) {
    const manifest = JSON.parse(readFileSync(join(unzipped(name), 'manifest.json'), 'utf8'));
    const asked = [...manifest.permissions, ...manifest.host_permissions, ...manifest.optional_host_permissions];
    expect(asked.filter((permission) => !reasons.includes(`\`${permission}\``))).toEqual([]);
    expect(manifest.description.length).toBeLessThanOrEqual(132);
  }
});

test('the Firefox manifest declares the kinds of data that the privacy statement and the store page name', () => {
  const manifest = JSON.parse(readFileSync(join(unzipped('firefox'), 'manifest.json'), 'utf8'));
  const declared = manifest.browser_specific_settings.gecko.data_collection_permissions.required;
  expect(declared).toContain('financialAndPaymentInfo');
  for (const page of ['docs/privacy.md', 'docs/stores.md'])
    expect(new Set(readFileSync(projectPath(page), 'utf8').match(/(?<=`)\w+Info(?=`)/g))).toEqual(new Set(declared));
});

test('the source zip holds no data or build, and builds the Firefox package byte for byte', async () => {
  const names = Object.keys(hashesIn(unzipped('sources')));
  expect(names.filter((name) => /^(\.devnet|\.cache|\.output|deployments|test)\b/.test(name))).toEqual([]);
  // In place of `npm ci`, which would need the network.
  symlinkSync(projectPath('node_modules'), join(unzipped('sources'), 'node_modules'));
  const env = { NODE_ENV: 'production' };
  await execa('npm', ['run', 'build:firefox'], { cwd: unzipped('sources'), env });
  expect(hashesIn(join(unzipped('sources'), '.output/firefox-mv3'))).toEqual(hashesIn(unzipped('firefox')));
});

test.each(['chrome', 'firefox'])(
  'the %s package, unzipped and loaded, plays a game and loads its prover',
  async (browser) => {
    const { popup } = await openPopup({ browser, folder: unzipped(browser) });
    await startGame(popup);
    const { word } = await latestGame(fhe);
    expect(await playWord(popup, 'books')).toEqual([{ word: 'books', colours: score(word, 'books') }]);
    await playWord(popup, word);
    expect(await waitForAnswer(popup)).toBe(word);
    await press(popup, 'Challenge');
    await press(popup, 'Set a word');
    await waitForText(popup, 'Ready to encrypt', '.encryption-progress');
  },
);

test('`npm run dev` plays a guess and sets a word, and reloads the background and a page as their sources change', async () => {
  const source = (path) => join(unzipped('sources'), path);
  const dev = run(
    'dev',
    [],
    { DISPLAY: '', WAYLAND_DISPLAY: '', NODE_ENV: 'development', TEST: undefined, VITEST: undefined },
    unzipped('sources'),
  );
  await dev.says('Press Ctrl-C');
  const { popup, ...extension } = await openPopup({ folder: source('.output/chrome-mv3-dev'), developerMode: true });
  await followReloads(extension);
  await popup.bringToFront();
  await startGame(popup);
  await playWord(popup, 'books');
  await setWord(popup, 'abbey');
  await press(popup, 'Solo');

  appendFileSync(source('entrypoints/background.ts'), "\nvoid browser.storage.local.set({ reloaded: 'yes' });\n");
  await vi.waitUntil(() => popup.isClosed(), { timeout: 60_000 });
  const reopened = await (
    await extension.browser.waitForTarget((target) => target.url().endsWith('/popup.html'))
  ).page();
  reopened.setDefaultTimeout(popup.getDefaultTimeout());
  await reopened.waitForFunction(async () => (await chrome.storage.local.get('reloaded')).reloaded, { polling: 100 });
  expect(await waitForRows(reopened, 1)).toMatchObject([{ word: 'books' }]);

  const progress = source('components/popup/play/Progress.tsx');
  writeFileSync(progress, readFileSync(progress, 'utf8').replace("t('Guess {0} of {1}'", "t('Try {0} of {1}'"));
  await waitForText(reopened, 'Try 2 of 6');
});
