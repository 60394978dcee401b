// One profile plays on from test to test. Every draw is rigged to give CYNIC.

import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { launchExtension, pageTimeoutMs } from '../../scripts/browser/launch';
import {
  enterWord,
  joinLeaderboard,
  playWord,
  press,
  pressFound,
  pressMatch,
  readTiles,
  startGame,
  waitForAnswer,
  waitForRows,
  waitForText,
  waitUntilReady,
} from '../../scripts/browser/popup-driver';
import { settleAnimations } from '../../scripts/browser/screenshot';
import { accessibilityFaults, latestGame, scrolls, startBuiltInDevnet } from '../support/browser/checks';
import { DIALOG, fill, valueIn } from '../support/browser/pages';
import { rigDraws } from '../support/contracts/rigged-draws';

const LONG_WAIT = { timeout: pageTimeoutMs() };

let fhe, extension, popup, options;
beforeAll(async () => {
  fhe = await startBuiltInDevnet();
  await fhe.nextDay();
  rigDraws(fhe, 'cynic');
  extension = await launchExtension();
  options = await extension.open('options.html');
  popup = await extension.open('popup.html');
});
afterAll(async () => {
  await extension?.browser.close();
  await fhe?.stop();
});

const textsOf = (selector) => popup.$$eval(selector, (found) => found.map((element) => element.textContent));
const focused = () =>
  popup.evaluate(() => document.activeElement.getAttribute('aria-label') ?? document.activeElement.textContent);
const expectBadge = (text) =>
  vi.waitFor(async () => expect(await options.evaluate(() => chrome.action.getBadgeText({}))).toBe(text), LONG_WAIT);
const rowOf = async (page, index) => (await readTiles(page)).slice(index * 5, index * 5 + 5).join('');

async function keys(...names) {
  for (const name of names) await popup.keyboard.press(name);
}

async function toggleHardMode(outcome) {
  await press(popup, 'Menu');
  await pressMatch(popup, '[role="menuitemcheckbox"]');
  await waitForText(popup, outcome);
  await popup.waitForSelector('[role="menu"]', { hidden: true });
}

async function reopen() {
  await popup.close();
  popup = await extension.open('popup.html');
}

test('the first run teaches the rules in three rows, and the badge points to the Daily', async () => {
  await waitForText(popup, 'Nobody can look it up', '.first-run');
  expect(await textsOf('.first-run .row')).toEqual(['CRANE', 'VAULT', 'PROXY']);
  expect(await accessibilityFaults(popup)).toEqual([]);
  await expectBadge('•');
});

test('the menu and its dialogs work by keyboard alone, trap focus and give it back', async () => {
  await popup.focus('[aria-label="Menu"]');
  await keys('Enter');
  await popup.waitForSelector('[role="menu"]');
  expect(await accessibilityFaults(popup)).toEqual([]);
  await keys('Home');
  await vi.waitUntil(async () => (await focused()) === 'How to play', LONG_WAIT);
  await keys('Enter');
  await waitForText(popup, 'Find the five-letter word', DIALOG);
  await keys('Tab', 'Tab', 'Tab');
  expect(await focused()).toBe('Close');
  await keys('Escape');
  await vi.waitUntil(async () => (await focused()) === 'Menu', LONG_WAIT);
});

test('hard mode refuses CANDY after CECUM, also in a reopened popup', async () => {
  await toggleHardMode('Hard mode is on');
  await press(popup, 'Daily');
  await press(popup, "Play today's word");
  await playWord(popup, 'cecum');
  await reopen();
  await enterWord(popup, 'candy');
  await waitForText(popup, 'the guess needs two Cs');
  await keys(...Array(5).fill('Backspace'));
  expect([await popup.$('.first-run'), (await (await latestGame(fhe)).board()).rows.length]).toEqual([null, 1]);
});

test('the next word is typed while a row is scored, shows in a second view, and is sent once', async () => {
  const computing = vi.spyOn(fhe.evaluator, 'status').mockReturnValue('computing');
  const second = await extension.open('popup.html');
  await popup.bringToFront();
  await enterWord(popup, 'click');
  await waitForText(popup, 'Scoring under encryption');
  await enterWord(popup, 'civic');
  await vi.waitUntil(async () => (await rowOf(second, 2)) === 'CIVIC', LONG_WAIT);
  await second.keyboard.press('Enter');
  computing.mockRestore();

  for (const view of [popup, second])
    expect((await waitForRows(view, 3)).map(({ word }) => word)).toEqual(['cecum', 'click', 'civic']);
  await second.close();
  await waitUntilReady(popup);
  expect([(await (await latestGame(fhe)).board()).rows.length, await rowOf(popup, 3)]).toEqual([3, 'empty'.repeat(5)]);
});

test('each scored row is announced once, with its letters and results, and has a mark besides its colour', async () => {
  await enterWord(popup, 'qq');
  await waitForText(popup, 'Not enough letters');
  await keys('Backspace', 'Backspace');
  expect(await textsOf('[role="log"] p')).toEqual([
    'Row 2: C, correct. L, absent. I, present. C, present. K, absent.',
    'Row 3: C, correct. I, absent. V, absent. I, correct. C, correct.',
  ]);
  const markOf = (label) =>
    popup.$eval(`[role="img"][aria-label$="${label}"]`, (tile) =>
      ['content', 'borderRadius'].map((name) => getComputedStyle(tile, '::after')[name]).join(),
    );
  expect(new Set(await Promise.all(['correct', 'present', 'absent'].map(markOf))).size).toBe(3);
});

test("the chain's view shows the real handles, and no letter", async () => {
  await press(popup, 'What the chain sees');
  await waitForText(popup, 'Guess 3', 'main');
  const [shown] = await textsOf('main');
  for (const { pad, result } of (await (await latestGame(fhe)).board()).rows)
    expect([shown.includes(pad), shown.includes(result)]).toEqual([true, true]);
  expect(shown).toMatch(/\d{3},\d{3} gas0x[0-9a-f]{64}/);
  expect([/cecum/i.test(shown), await readTiles(popup), await accessibilityFaults(popup)]).toEqual([false, [], []]);
  await press(popup, 'What the chain sees');
});

test('a row that is scored while the popup is closed lights the badge, until it is seen', async () => {
  const computing = vi.spyOn(fhe.evaluator, 'status').mockReturnValue('computing');
  await enterWord(popup, 'cynic');
  await waitForText(popup, 'Scoring under encryption');
  await popup.close();
  computing.mockRestore();
  await expectBadge('✓');
  popup = await extension.open('popup.html');
  expect(await waitForAnswer(popup)).toBe('cynic');
  await expectBadge('');
});

test('the result is copied or, if the clipboard is refused, shown selected', async () => {
  const text = 'FHEordle 2 4/6*\n\n🟩⬛🟨⬛⬛\n🟩⬛🟨🟨⬛\n🟩⬛⬛🟩🟩\n🟩🟩🟩🟩🟩';
  await popup.evaluate('navigator.clipboard.writeText = async (text) => { globalThis.copied = text; }');
  await press(popup, 'Share');
  await waitForText(popup, 'Copied');
  expect(await popup.evaluate('copied')).toBe(text);

  await popup.evaluate('navigator.clipboard.writeText = () => Promise.reject(new Error("denied"))');
  await press(popup, 'Share');
  expect(await valueIn(popup, 'Your result')).toBe(text);
  expect(await popup.evaluate(() => document.activeElement.selectionEnd - document.activeElement.selectionStart)).toBe(
    text.length,
  );
  await press(popup, 'Close');
});

test('the review counts the words that were left', async () => {
  await press(popup, 'Review');
  await waitForText(popup, 'You began with 2,022 possible words', DIALOG);
  expect([(await textsOf('tbody tr')).at(-1), await accessibilityFaults(popup)]).toEqual(['CYNICSolvedNone', []]);
  await press(popup, 'Close');
});

test('the statistics and the countdown ignore the time zone, and a missed day ends the streak', async () => {
  async function statistics() {
    await press(popup, 'Statistics');
    await popup.waitForSelector('.figures');
    const seen = [
      await textsOf('.figures dd'),
      (await textsOf('.histogram li')).join(''),
      (await textsOf(`${DIALOG} .countdown`))[0].slice(0, 16),
    ];
    expect(await accessibilityFaults(popup)).toEqual([]);
    await press(popup, 'Close');
    return seen;
  }
  await joinLeaderboard(popup);
  await popup.emulateTimezone('Pacific/Kiritimati');
  expect(await statistics()).toEqual([['1', '100%', '1', '1'], '000100', 'Next Daily in 22']);
  await fhe.nextDay();
  await fhe.nextDay();
  await waitForText(popup, 'proven on chain.', '.panel:has(.primary)');
  await expectBadge('•');
  expect((await statistics())[0]).toEqual(['1', '100%', '0', '1']);
});

test('hard mode can go off in the middle of a game, but not on again', async () => {
  await press(popup, 'Solo');
  await startGame(popup);
  await playWord(popup, 'cecum');
  await toggleHardMode('Hard mode is off');
  await toggleHardMode('only before the first guess');
  expect(await playWord(popup, 'candy')).toHaveLength(2);
});

test('the settings change the theme, the colours, the motion and the keys, and a French keyboard types what it shows', async () => {
  await options.bringToFront();
  await fill(options, { Theme: 'dark', 'On-screen keys': 'azerty' });
  for (const box of (await options.$$('.check')).slice(1))
    await pressFound(options, await box.evaluate(({ textContent }) => textContent), async () => box);
  await popup.bringToFront();
  await popup.waitForSelector('[data-reduced-motion][data-high-contrast][data-theme="dark"]');
  expect((await textsOf('.keyboard > div'))[0]).toBe('AZERTYUIOP');
  const fillOf = (selector) => popup.$eval(selector, (element) => getComputedStyle(element).backgroundColor);
  expect([await fillOf('body'), await fillOf('.tile[data-colour="correct"]')]).toEqual([
    'rgb(20, 18, 42)',
    'rgb(255, 138, 61)',
  ]);

  const keyboard = await popup.createCDPSession();
  for (const [key, code] of [
    ['a', 'KeyQ'],
    ['z', 'KeyW'],
    ['é', 'Digit2'],
    ['m', 'Semicolon'],
  ])
    await keyboard.send('Input.dispatchKeyEvent', { type: 'keyDown', key, code });
  await keys('Enter');
  expect([await rowOf(popup, 2), await popup.evaluate(() => document.getAnimations().length)]).toEqual([
    'AZEMempty',
    0,
  ]);
  expect(await accessibilityFaults(popup)).toEqual([]);
});

/** Presses keys as a layout reports them, and returns the row that is being typed. */
async function rowAfterKeys(...events) {
  const keyboard = await popup.createCDPSession();
  for (const event of events) await keyboard.send('Input.dispatchKeyEvent', { type: 'keyDown', ...event });
  return rowOf(popup, 2);
}

test('Russian and Turkish keyboards type Latin letters, and an input method gets a hint', async () => {
  await keys(...Array(4).fill('Backspace'));
  const russian = [...'скфту'].map((key, index) => ({ key, code: `Key${'CRANE'[index]}` }));
  expect(await rowAfterKeys(...russian)).toBe('CRANE');
  await keys('Backspace', 'Backspace', 'Backspace');
  const turkish = [
    { key: 'ı', code: 'KeyI' },
    { key: 'İ', code: 'Quote' },
  ];
  expect(await rowAfterKeys(...turkish, { key: ',', code: 'KeyM' })).toBe('CRIIempty');
  expect(await rowAfterKeys({ key: 'Process', code: 'KeyC', windowsVirtualKeyCode: 229 })).toBe('CRIIempty');
  await waitForText(popup, 'Your input method is taking the keys');
});

/** Pastes through the browser's own clipboard. */
async function paste(text) {
  await popup.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await popup.keyboard.press('Insert', { commands: ['Paste'] });
}

test('a pasted word fills the row and is not sent, and other text is refused with a reason', async () => {
  await reopen();
  await waitUntilReady(popup);
  await popup.focus('[aria-label="Statistics"]');
  await paste(' Crane\n');
  await vi.waitUntil(async () => (await rowOf(popup, 2)) === 'CRANE', LONG_WAIT);
  await paste('cranes');
  await waitForText(popup, 'Too many letters');
  await paste('cr4ne');
  await waitForText(popup, 'Only the letters A to Z');
  expect([await textsOf('.tile.typed'), await popup.evaluate(() => document.activeElement.localName)]).toEqual([
    [...'CRANE'],
    'body',
  ]);
  expect((await (await latestGame(fhe)).board()).rows).toHaveLength(2);
});

// At 200% zoom, a page has half as many CSS pixels.
test.each([
  [280, 600],
  [400, 300],
  [1280, 800],
])('nothing is cut off in a window of %i by %i', async (width, height) => {
  await popup.setViewport({ width, height });
  await settleAnimations(popup);
  const cutOff = await popup.$$eval('button, a, .tile', (all) =>
    all
      .filter((element) => {
        const { left, right, width: size } = element.getBoundingClientRect();
        return (
          left < 0 ||
          right > document.documentElement.clientWidth ||
          size < 20 ||
          element.scrollWidth > element.clientWidth + 1
        );
      })
      .map((element) => element.outerHTML),
  );
  expect(cutOff).toEqual([]);
});

test("the toolbar's own popup has its fixed size and does not scroll, while a tab is filled", async () => {
  expect(await popup.$eval('.popup', ({ clientHeight }) => clientHeight)).toBe(780);
  await popup.close();
  await options.evaluate(() => chrome.action.openPopup());
  const real = await (await extension.browser.waitForTarget((target) => target.url().endsWith('/popup.html'))).asPage();
  real.setDefaultTimeout(pageTimeoutMs());
  await real.waitForSelector('.keyboard');
  await vi.waitFor(
    async () =>
      expect([await real.evaluate(() => [innerWidth, innerHeight]), await scrolls(real)]).toEqual([[372, 590], false]),
    LONG_WAIT,
  );
});
