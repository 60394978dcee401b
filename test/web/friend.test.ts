// A friend's first visit and all that follows it, in one profile of a Chromium that acts as a phone. The tests go on
// from each other, as the friend does.

import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Hono } from 'hono';
import { parseEther, parseGwei, toHex } from 'viem';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { openPort } from '../../devnet/services/port';
import { score } from '../../lib/game/colours';
import { writeInvitation, writeRaceInvitation } from '../../lib/networks/invitation';
import { challengeLink } from '../../lib/networks/link';
import { choosePassword, PASSWORD } from '../../scripts/browser/follow-invitation';
import { launchBrowser, launchExtension, pageTimeoutMs } from '../../scripts/browser/launch';
import { LANDSCAPE, newPhoneTab, PORTRAIT, tap, tapLetters, tapWord } from '../../scripts/browser/phone';
import {
  findControl,
  joinLeaderboard,
  press,
  readRows,
  readTiles,
  waitForAnswer,
  waitForRows,
  waitForText,
  waitUntilReady,
} from '../../scripts/browser/popup-driver';
import { typeRacerName } from '../../scripts/browser/race-driver';
import { startLocalRelayer } from '../../scripts/launch/local-relayer';
import { startBackground } from '../support/background';
import { latestGame, scrolls } from '../support/browser/checks';
import { DIALOG, field, fill, savedFile, submit, valueIn } from '../support/browser/pages';
import { codeFor } from '../support/contracts/modes';
import { scratchFolder } from '../support/data-folder';
import { DROP, isOperation, rpcReply, signedCallsOf } from '../support/fault-proxy';
import { linkIn, phoneFaults, startPublicSite } from '../support/web/site';

const LONG_WAIT = { timeout: pageTimeoutMs(), interval: 50 };
const downloads = scratchFolder();

/** The path of each request for a key or to the verifier, and each signed call, as the network has seen them. */
const proverRequests = [];
const signedCalls = [];

/** What the browser has reported to the first tab's console as an error, and each origin that the tab has asked. */
const errors = [];
const origins = new Set();

let site, setter, browser, page, link, fault;
beforeAll(async () => {
  site = await startPublicSite();
  site.proxy.intercept = (request, forward) => {
    if (['keys', 'verifier'].includes(request.service)) proverRequests.push(request.path);
    signedCalls.push(...signedCallsOf(request).map(({ functionName }) => functionName));
    return fault?.(request) ?? forward();
  };
  setter = startBackground(site.fhe);
  link = await linkToWord('crane');
  browser = await launchBrowser('chrome', { downloadBehavior: { policy: 'allow', downloadPath: downloads } });
  page = await newPhoneTab(browser);
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
});
beforeEach(() => {
  fault = undefined;
});
afterAll(async () => {
  await browser?.close();
  await site?.stop();
});

async function linkToWord(word) {
  return linkIn(writeInvitation(site.deployment, await setter.ask('createChallenge', { word })));
}

const openRow = async (tab, row) => (await readTiles(tab)).slice(5 * row, 5 * row + 5).join(' ');
const wordsOn = async (tab) => (await readRows(tab)).map(({ word }) => word);
const backgroundsIn = async (tab) =>
  (await Promise.all(tab.workers().map((worker) => worker.evaluate('self.name')))).filter(
    (name) => name === 'background.js',
  );

async function play(tab, word) {
  const { length } = await readRows(tab);
  await tapWord(tab, word);
  return waitForRows(tab, length + 1);
}

async function openTab(url = site.host.url) {
  const tab = await newPhoneTab(browser);
  await tab.goto(url);
  return tab;
}

/** Gives the page a share sheet, which lasts until a reload and puts its text in `shared`. */
const addShareSheet = () => page.evaluate('navigator.share = async ({ text }) => { globalThis.shared = text; }');

async function openSettings() {
  await tap(page, 'Menu');
  await tap(page, 'Settings');
}

describe('a first visit', () => {
  test("loads the background without waiting for the pages' script, and connects to the services meanwhile", async () => {
    const profile = await browser.createBrowserContext();
    onTestFinished(() => profile.close());
    site.host.serve(new Map([...site.files].filter(([name]) => !name.endsWith('/app.js'))));
    onTestFinished(() => site.host.serve(site.files));
    const tab = await newPhoneTab(profile);
    await tab.goto(site.host.url);
    await vi.waitFor(
      () => expect(site.host.requests).toContainEqual(expect.stringMatching(/\/background\.js$/)),
      LONG_WAIT,
    );
    const connected = await tab.$$eval('link[rel="preconnect"]', (links) => links.map(({ href }) => href));
    expect(connected).toEqual([`${site.proxy.url}/`]);
  });

  test('paints the board before the rest loads, and sends no transaction before the one tap', async () => {
    await page.evaluateOnNewDocument(() => {
      navigator.storage.persist = async () => {
        globalThis.askedToPersist = true;
        return false;
      };
      new MutationObserver(() => {
        if (!document.querySelector('[aria-label="Board"]')) return;
        const names = performance.getEntriesByType('resource').map(({ name }) => name.split('/').at(-1));
        globalThis.scriptsAtPaint ??= names.filter((name) => name.endsWith('.js'));
      }).observe(document, { childList: true, subtree: true });
    });
    await page.goto(link);
    await waitForText(page, 'A friend has a word for you', DIALOG);
    expect(await page.evaluate('scriptsAtPaint')).toEqual(['main.js']);
    expect({ signedCalls, faults: await phoneFaults(page) }).toEqual({ signedCalls: [], faults: [] });
  });

  test('takes a guess before its pad is read, and a reload then loses no letter', async () => {
    // The decryption service keeps silent, so that the guess cannot leave before the reload on a fast machine.
    fault = ({ service }) => (service === 'decryption' ? new Promise(() => undefined) : undefined);
    await tap(page, 'Play');
    await tapWord(page, 'books');
    await tapLetters(page, 'ca');
    await waitForText(page, 'Encrypting');
    expect({ address: page.url(), askedToPersist: await page.evaluate('askedToPersist') }).toEqual({
      address: site.host.url,
      askedToPersist: true,
    });
    await page.reload();
    fault = undefined;
    expect(await waitForRows(page, 1)).toEqual([{ word: 'books', colours: score('crane', 'books') }]);
    expect(await openRow(page, 1)).toBe('C A empty empty empty');
    await play(page, 'kes');
  });

  test.each([
    ['upright', PORTRAIT],
    ['on its side', LANDSCAPE],
  ])('fits a phone that is %s, with keys that are easy to hit', async (_, screen) => {
    await page.setViewport(screen);
    onTestFinished(() => page.setViewport(PORTRAIT));
    const layout = await page.evaluate(() => {
      const boxes = (selector) => [...document.querySelectorAll(selector)].map((each) => each.getBoundingClientRect());
      return {
        smallKeys: boxes('.key').filter(({ width, height }) => width < 30 || height < 40).length,
        zooming: [...document.querySelectorAll('.key, .tile, button')].filter(
          (each) => getComputedStyle(each).touchAction !== 'manipulation',
        ).length,
        // Only a field brings up the phone's own keyboard.
        fields: document.querySelectorAll('input, textarea, [contenteditable]').length,
        isNameClear:
          boxes('.brand b')[0].right < boxes('.provenance')[0].left &&
          boxes('.provenance')[0].right <= boxes('header .icon')[0].left,
        cutLabels: [...document.querySelectorAll('header p')].filter((each) => each.scrollWidth > each.clientWidth)
          .length,
      };
    });
    expect({ ...layout, scrolls: await scrolls(page), faults: await phoneFaults(page) }).toEqual({
      smallKeys: 0,
      zooming: 0,
      fields: 0,
      isNameClear: true,
      cutLabels: 0,
      scrolls: false,
      faults: [],
    });
  });

  test('ends in a win with no ETH, and gives the result to the share sheet', async () => {
    await play(page, 'crane');
    expect(await waitForAnswer(page)).toBe('crane');
    await addShareSheet();
    await tap(page, 'Share');
    expect(await page.evaluate('shared')).toMatch(/^FHEordle Challenge 3\/6\n\n/);
    await tap(page, 'Review');
    await waitForText(page, 'Solved', DIALOG);
    expect(await phoneFaults(page)).toEqual([]);
    await tap(page, 'Close');
  });

  test("has needed no key, no verifier and none of the prover's files", () => {
    const proverFiles = site.host.requests.filter((path) => /prover|tfhe|\.wasm$/.test(path));
    expect({ proverRequests, proverFiles }).toEqual({ proverRequests: [], proverFiles: [] });
  });

  test('tells the host nothing of the link, asks no third party, and breaks no policy', async () => {
    const code = new URL(link).hash.split('=')[1];
    expect({
      told: site.host.requests.filter((path) => path.includes(code)),
      origins: [...origins].toSorted(),
      errors,
    }).toEqual({ told: [], origins: [new URL(site.host.url).origin, site.proxy.url].toSorted(), errors: [] });
  });

  test("binds the page and its worker to the deployment's origins, and runs no inline script", async () => {
    // The devnet's own port allows this page, so only the policy can stop the request.
    const reach = `fetch('${site.fhe.deployment.urls.rpc}/limits').then(() => 'reached', () => 'refused')`;
    const inject = () => {
      document.head.append(
        Object.assign(document.createElement('script'), { textContent: 'globalThis.hasRun = true' }),
      );
      return 'hasRun' in globalThis;
    };
    expect({
      page: await page.evaluate(reach),
      worker: await page.workers()[0].evaluate(reach),
      hasRun: await page.evaluate(inject),
    }).toEqual({ page: 'refused', worker: 'refused', hasRun: false });
  });

  test('can be added to the home screen', async () => {
    const session = await page.createCDPSession();
    const { manifest } = await session.send('Page.getAppManifest');
    expect({ start: manifest.startUrl, ...(await session.send('Page.getInstallabilityErrors')) }).toEqual({
      start: site.host.url,
      installabilityErrors: [],
    });
  });
});

describe('a link that is wrong', () => {
  const other = { chainId: 1, contracts: { factory: `0x${'1'.repeat(40)}` } };

  test.each([
    ['cut short', () => link.slice(0, -2), 'cut short or damaged'],
    ['cut before its code', () => `${site.host.url}#fheor`, 'cut short or damaged'],
    ['for another deployment', () => challengeLink(site.host.url, codeFor(other, 1)), 'for another deployment'],
  ])('says so when it is %s', async (_, address, message) => {
    await page.goto(address());
    await waitForText(page, message, '[role="alert"]');
    expect(await phoneFaults(page)).toEqual([]);
    await tap(page, 'Close');
    await page.waitForSelector(DIALOG, { hidden: true });
    expect({ address: await page.evaluate('location.href'), words: await wordsOn(page) }).toEqual({
      address: site.host.url,
      words: ['books', 'cakes', 'crane'],
    });
  });
});

describe('a game that is interrupted', () => {
  let second;
  afterAll(() => second?.close());

  test('goes on in a second tab, whose requests the first tab carries out', async () => {
    await page.goto(await linkToWord('stone'));
    await tap(page, 'Play');
    await page.waitForSelector(DIALOG, { hidden: true });
    await tapLetters(page, 'bo');
    second = await openTab();
    await waitUntilReady(second);
    await play(second, 'oks');
    expect({ first: await backgroundsIn(page), second: await backgroundsIn(second) }).toEqual({
      first: ['background.js'],
      second: [],
    });
    await page.bringToFront();
    expect(await waitForRows(page, 1)).toEqual(await readRows(second));
  });

  test('goes on in the second tab while the first is frozen with a guess half sent, and the first then follows', async () => {
    let isHeld = false;
    fault = (request) => {
      isHeld ||= isOperation(request);
      return isOperation(request) ? DROP : undefined;
    };
    await tapWord(page, 'cakes');
    await vi.waitUntil(() => isHeld, LONG_WAIT);
    await second.bringToFront();
    const session = await page.createCDPSession();
    await session.send('Page.setWebLifecycleState', { state: 'frozen' });
    await vi.waitUntil(async () => (await backgroundsIn(second)).length > 0, LONG_WAIT);
    fault = undefined;
    await waitForRows(second, 2);
    await play(second, 'ducks');

    await session.send('Page.setWebLifecycleState', { state: 'active' });
    await session.send('Emulation.setFocusEmulationEnabled', { enabled: true });
    await page.bringToFront();
    await waitForRows(page, 3);
    await play(page, 'fists');
    expect({ words: await wordsOn(page), backgrounds: await backgroundsIn(page) }).toEqual({
      words: ['books', 'cakes', 'ducks', 'fists'],
      backgrounds: [],
    });
  });

  test('goes on when the tab that ran it is gone, and after a lost connection', async () => {
    await second.close();
    second = undefined;
    // The site cannot be reached either, so this tab cannot start its own worker at first.
    site.host.serve(null);
    fault = () => DROP;
    const asked = site.host.requests.length;
    await vi.waitUntil(() => site.host.requests.length > asked, LONG_WAIT);
    await tapLetters(page, 'hills');
    site.host.serve(site.files);
    await waitForText(page, 'Testnet is not answering');
    await tap(page, 'Enter');
    await page.waitForSelector('.tile.pending');
    fault = undefined;
    await waitForRows(page, 5);
    await play(page, 'stone');
    expect({ answer: await waitForAnswer(page), padsUsedTwice: site.proxy.padsUsedTwice() }).toEqual({
      answer: 'stone',
      padsUsedTwice: [],
    });
  });
});

describe('the other modes', () => {
  test.each([
    ['Solo', 'New game'],
    ['Daily', "Play today's word"],
  ])('%s is played to a win', async (mode, start) => {
    await tap(page, mode);
    await tap(page, start);
    await waitUntilReady(page);
    const { word } = await latestGame(site.fhe);
    await play(page, word);
    expect({ answer: await waitForAnswer(page), faults: await phoneFaults(page) }).toEqual({
      answer: word,
      faults: [],
    });
  });

  test('Relayed is played to a proven win', async () => {
    await tap(page, 'Relayed');
    await tap(page, 'New game');
    const relayer = startLocalRelayer({
      RELAYER_DEVNET_URL: site.fhe.deployment.urls.rpc,
      RELAYER_BOOKMARK_FILE: join(scratchFolder(), 'bookmark.json'),
    });
    onTestFinished(() => void relayer.kill());
    await waitForText(page, 'Waiting for the relayer');
    await waitUntilReady(page);
    await play(page, (await latestGame(site.fhe)).word);
    await joinLeaderboard(page);
    expect(await waitForText(page, 'is proven', '.panel')).toContain('You won in 1 of 6');
  });

  test("a race's link asks for a name, above the phone's keyboard, and the race ends in a ranking", async () => {
    await setter.act('startRace', { name: 'Ann' });
    await page.goto(linkIn(writeRaceInvitation(site.deployment, setter.game().race.entry.secret)));
    await typeRacerName(page, 'Bob');
    // A phone may discard the tab while the player is in the chat app.
    await page.reload();
    expect(await valueIn(page, 'Your name')).toBe('Bob');
    const { bottom } = await page.$eval('[name="name"]', (input) => input.getBoundingClientRect().toJSON());
    expect({ isAboveKeyboard: bottom < PORTRAIT.height / 2, faults: await phoneFaults(page) }).toEqual({
      isAboveKeyboard: true,
      faults: [],
    });
    // A tap beside the dialog, which puts the keyboard away, must not close it.
    await page.touchscreen.tap(PORTRAIT.width / 2, PORTRAIT.height - 10);
    await tap(page, 'Join');
    await waitForText(page, 'Ann, 0 of 6 rows', '.rivals');
    expect(await phoneFaults(page)).toEqual([]);
    await setter.act('giveUp', setter.row());
    await play(page, await setter.secret());
    await waitForText(page, 'You won the race!', 'h2');
    expect(await phoneFaults(page)).toEqual([]);
  });

  test('a word that is set gets an invitation with a link, for the share sheet', async () => {
    await tap(page, 'Another challenge');
    await tap(page, 'Set a word instead');
    await fill(page, { Word: 'plant', "Friend's address": '0x12' }, DIALOG);
    expect(await page.evaluate('JSON.stringify(sessionStorage)')).not.toContain('plant');
    await waitForText(page, 'Ready to encrypt', '.encryption-progress');
    await page.reload();
    expect([await valueIn(page, 'Word'), await valueIn(page, "Friend's address")]).toEqual(['', '0x12']);
    await addShareSheet();
    await fill(page, { Word: 'plant', "Friend's address": ' ' }, DIALOG);
    await tap(page, 'Get a code');
    await tap(page, 'Share invitation');
    expect({ link: linkIn(await page.evaluate('shared')), faults: await phoneFaults(page) }).toEqual({
      link: challengeLink(site.host.url, await valueIn(page, 'Code')),
      faults: [],
    });
    // The keys that were fetched before the reload were kept.
    expect(proverRequests.toSorted()).toEqual(['/GetCrs', '/GetNetworkPublicKey', '/verifyBatch']);
  });

  test('the other pages open in the same document, and fit the screen', async () => {
    await tap(page, 'Follow');
    await waitForText(page, 'Challenges', 'h1');
    for (const [name, shown] of [
      ['Challenges', 'PLANT'],
      ['History', 'Won'],
      ['Leaderboard', '0x'],
      ['Permits', 'Active'],
      ['Tools', 'Encrypt'],
      ['Settings', 'The browser may erase them'],
    ]) {
      await tap(page, name, 'nav');
      await waitForText(page, shown, 'main');
      expect({ name, faults: await phoneFaults(page) }).toEqual({ name, faults: [] });
    }
    await tap(page, 'Play', 'nav');
    await waitForText(page, 'You won the race!', 'h2');
    expect({ isSameDocument: await page.evaluate('"shared" in globalThis'), dialog: await page.$(DIALOG) }).toEqual({
      isSameDocument: true,
      dialog: null,
    });
  });
});

describe('funds', () => {
  const ADDRESS = /0x[0-9a-f]{40}/i;
  const BACKUP_PASSWORDS = {
    'Your FHEordle password': PASSWORD,
    'Password for the file': PASSWORD,
    'The same again': PASSWORD,
  };
  const shownText = () => page.evaluate(() => document.body.textContent);
  let address;

  const downloadedBackup = async () =>
    join(downloads, await vi.waitUntil(() => readdirSync(downloads).find((name) => name.endsWith('.json')), LONG_WAIT));

  async function restore(options, file) {
    await press(options, 'Restore a backup');
    await (await field(options, 'Backup file')).asElement().uploadFile(file);
    return submit(options, { 'Password of the file': PASSWORD }, 'Restore', 'Restored');
  }

  test('a friend with no password can copy their address, and is told what it is for', async () => {
    await tap(page, 'Menu');
    await tap(page, 'Permits');
    await page.evaluate('navigator.clipboard.writeText = async (text) => { window.copied = text; }');
    await tap(page, 'Copy my address');
    const [forPermits] = ADDRESS.exec(await waitForText(page, 'shares a permit with you', '.callout'));
    expect({ copied: await page.evaluate('copied'), faults: await phoneFaults(page) }).toEqual({
      copied: forPermits,
      faults: [],
    });

    await tap(page, 'Settings', 'nav');
    await waitForText(page, 'Sponsored', '.account');
    expect(await shownText()).not.toMatch(/0x[0-9a-f]{40}|MetaMask|Add from a file/i);
    await tap(page, 'Copy address');
    const shown = await waitForText(page, 'shares a permit with you', '.account');
    expect(await page.evaluate('copied')).toBe(ADDRESS.exec(shown)[0]);
  });

  test('no address for funds is shown before a password is set and a backup is shown to open', async () => {
    await tap(page, 'Add funds');
    await choosePassword(page);
    expect(await phoneFaults(page)).toEqual([]);
    await tap(page, 'Save password');
    expect(await waitForText(page, 'Next, a backup', DIALOG)).not.toMatch(ADDRESS);
    await tap(page, 'Save a backup', DIALOG);
    await tap(page, 'Copy the backup');
    const text = await page.evaluate('copied');
    expect(await phoneFaults(page)).toEqual([]);
    await tap(page, 'I have saved it');
    expect(await page.evaluate('copied')).toBe(' ');
    await submit(page, { 'Or paste its text': text.slice(0, 2000) }, 'Check the backup', 'cut short');
    expect(await waitForText(page, 'Check your backup', DIALOG)).not.toMatch(ADDRESS);
    expect(await phoneFaults(page)).toEqual([]);
    await fill(page, { 'Or paste its text': text });
    await tap(page, 'Check the backup');
    [address] = ADDRESS.exec(await waitForText(page, 'Send ETH to this address', DIALOG));
    expect({ balance: await site.fhe.chain.reader.getBalance({ address }), faults: await phoneFaults(page) }).toEqual({
      balance: 0n,
      faults: [],
    });
    await tap(page, 'Done');
  });

  test('a reload locks the vault, and leaves nothing of it readable in the tab', async () => {
    await page.reload();
    await fill(page, { Password: PASSWORD });
    expect(await page.evaluate('JSON.stringify(sessionStorage)')).not.toContain(address);
    await tap(page, 'Unlock');
    await waitForText(page, address, '.account');
  });

  test('a node that asks for a huge tip gets no ETH', async () => {
    await site.fhe.chain.fund(address);
    fault = (request) => {
      if (request.service === 'paymaster') return DROP;
      return request.call?.method === 'eth_maxPriorityFeePerGas'
        ? rpcReply(request, toHex(parseGwei('45000')))
        : undefined;
    };
    await tap(page, 'Play', 'nav');
    await tap(page, 'Solo');
    await tap(page, 'New game');
    await waitForText(page, 'This step waits');
    expect(await site.fhe.chain.reader.getBalance({ address })).toBe(parseEther('10'));
    fault = undefined;
    await waitUntilReady(page);
  });

  test('the home screen, whose storage is its own, asks for the backup that the advice copies', async () => {
    await openSettings();
    await tap(page, 'Move to the home screen');
    await fill(page, BACKUP_PASSWORDS, DIALOG);
    await tap(page, 'Show the text');
    const text = await valueIn(page, 'Backup text');
    await tap(page, 'Done');
    await tap(page, 'Play', 'nav');

    const homeScreen = await browser.createBrowserContext();
    onTestFinished(() => homeScreen.close());
    const tab = await newPhoneTab(homeScreen);
    await tab.evaluateOnNewDocument(() => {
      const match = matchMedia;
      window.matchMedia = (query) => match(query === '(display-mode: standalone)' ? 'all' : query);
    });
    await tab.goto(site.host.url);
    await waitForText(tab, 'Bring your account along?', DIALOG);
    await submit(tab, { 'Or paste its text': text, 'Password of the file': PASSWORD }, 'Restore', 'Restored');
    await tap(tab, 'Menu');
    await tap(tab, 'Settings');
    await waitForText(tab, address, '.account');
  });

  test("the page's backup opens in the extension, and the extension's opens on the page", async () => {
    const extension = await launchExtension();
    onTestFinished(() => extension.browser.close());
    const options = await extension.open('options.html');
    expect(await restore(options, await downloadedBackup())).toContain('Accounts: 1');
    // The extension had no password, so it has taken the backup's.
    await press(options, 'Save a backup');
    const saving = savedFile(options);
    await submit(options, BACKUP_PASSWORDS, 'Save file', 'downloads');
    const file = join(downloads, 'from-the-extension.txt');
    writeFileSync(file, (await saving).text);

    const newPhone = await browser.createBrowserContext();
    onTestFinished(() => newPhone.close());
    const tab = await newPhoneTab(newPhone);
    await tab.goto(`${site.host.url}options.html`);
    await waitForText(tab, '0 ETH', '.balance');
    await restore(tab, file);
    await waitForText(tab, address, '.account');
    await waitForText(tab, 'are encrypted with your password', '.card');
    await tap(tab, 'History', 'nav');
    expect(await waitForText(tab, 'STONE', 'tbody')).toContain('CRANE');
  });
});

test('when the site is updated, a new tab runs the new build on the same vault, and the old tab asks for a reload', async () => {
  const rename = (text) => text.replace(/build-\w+/g, 'build-next');
  const renamed = ([name, contents]) => [
    rename(name),
    name.endsWith('.html') ? Buffer.from(rename(Buffer.from(contents).toString())) : contents,
  ];
  site.host.serve(new Map([...site.files].map(renamed)));
  const tab = await openTab();
  onTestFinished(() => tab.close());
  await fill(tab, { Password: PASSWORD });
  await tap(tab, 'Unlock');
  await waitUntilReady(tab);
  await page.bringToFront();
  await waitForText(page, 'This site has been updated', '[role="alert"]');
  // The old tab goes on looking for a writer. The player, who is slower, must still find the same button.
  const reload = await findControl(page, 'Reload');
  await page.evaluate(`new Promise((resolve) => {
    const post = BroadcastChannel.prototype.postMessage;
    let pings = 0;
    BroadcastChannel.prototype.postMessage = function (message) {
      if (message.kind === 'ping' && ++pings === 2) resolve();
      post.call(this, message);
    };
  })`);
  await Promise.all([page.waitForNavigation(), reload.tap()]);
  await waitUntilReady(page);
  expect(await backgroundsIn(page)).toEqual([]);
});

describe('a browser that cannot play', () => {
  async function openInNewProfile(prepare) {
    const profile = await browser.createBrowserContext();
    onTestFinished(() => profile.close());
    const tab = await newPhoneTab(profile);
    await prepare(tab);
    await tab.goto(link);
    return tab;
  }

  test('says that its storage is full, before any game starts', async () => {
    const tab = await openInNewProfile(async (blank) => {
      const session = await blank.createCDPSession();
      await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(link).origin, quotaSize: 10_000 });
    });
    await waitForText(tab, 'storage is full', '[role="alert"]');
    expect(await phoneFaults(tab)).toEqual([]);
    // The driver hears of a worker's end a moment after the page has ended it.
    await expect.poll(() => tab.workers()).toEqual([]);
  });

  test('offers a reload when the connection to its storage stays lost', async () => {
    const tab = await openInNewProfile((blank) =>
      blank.evaluateOnNewDocument(() => {
        IDBFactory.prototype.open = () => {
          throw new DOMException('Connection to Indexed Database server lost.', 'UnknownError');
        };
      }),
    );
    expect(await waitForText(tab, 'lost touch with its storage', '.interruption')).toContain('Reload');
  });

  test('says that it refuses storage, when its settings block site data', async () => {
    const profile = scratchFolder();
    mkdirSync(join(profile, 'Default'));
    writeFileSync(
      join(profile, 'Default/Preferences'),
      JSON.stringify({ profile: { default_content_setting_values: { cookies: 2 } } }),
    );
    const strict = await launchBrowser('chrome', { userDataDir: profile });
    onTestFinished(() => strict.close());
    const tab = await newPhoneTab(strict);
    await tab.goto(link);
    await waitForText(tab, 'refuses to store your game', '[role="alert"]');
    expect(tab.workers()).toEqual([]);
  });

  test("does not run inside another site's frame", async () => {
    const stranger = await openPort(
      'web',
      0,
      new Hono().get('/', (context) => context.html(`<iframe src="${link}"></iframe>`)),
    );
    onTestFinished(() => stranger.close());
    const tab = await openTab(stranger.url);
    onTestFinished(() => tab.close());
    const frame = await tab.waitForFrame(link);
    await waitForText(frame, 'does not run inside another site', '[role="alert"]');
    expect({ workers: tab.workers(), board: await frame.$('[aria-label="Board"]') }).toEqual({
      workers: [],
      board: null,
    });
  });
});
