// One profile is seen under one browser setting after another. Every draw is rigged to give CYNIC.

import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { pageTimeoutMs } from '../../scripts/browser/launch';
import { enterWord, playWord, press, pressMatch, waitForText } from '../../scripts/browser/popup-driver';
import { settleAnimations } from '../../scripts/browser/screenshot';
import { accessibilityFaults } from '../support/browser/checks';
import { DIALOG, expand, fill, submit } from '../support/browser/pages';
import { launchUnprovenExtension, startUnprovenDevnet } from '../support/browser/unproven';
import { rigDraws } from '../support/contracts/rigged-draws';

const LONG_WAIT = { timeout: pageTimeoutMs() };
const PASSWORD = 'correct horse';

const LARGE_TEXT = [
  ['a font size of 24 px', { fontSize: 24 }, 21],
  ['a minimum font size of 20 px', { minimumFontSize: 20 }, 20],
];
const CRAMPED = [['125% zoom', { zoom: 1.25 }], ['200% zoom', { zoom: 2 }], ...LARGE_TEXT];

let fhe, extension, settings, tab;
beforeAll(async () => {
  fhe = await startUnprovenDevnet();
  rigDraws(fhe, 'cynic');
  extension = await launchUnprovenExtension();
  settings = await extension.browser.newPage();
  await settings.goto('chrome://settings');
  tab = await extension.open('options.html');
});
afterAll(async () => {
  await extension?.browser.close();
  await fhe?.stop();
});

async function setBrowser({ zoom = 1, fontSize = 16, minimumFontSize = 0 }) {
  await settings.evaluate(`Promise.all([
    chrome.settingsPrivate.setDefaultZoom(${zoom}),
    chrome.settingsPrivate.setPref('webkit.webprefs.default_font_size', ${fontSize}),
    chrome.settingsPrivate.setPref('webkit.webprefs.minimum_font_size', ${minimumFontSize}),
  ])`);
}

/** Runs `visit` in the toolbar's own popup, which the browser sizes by other rules than a tab. */
async function inToolbar(setting, visit) {
  await setBrowser(setting);
  await tab.bringToFront();
  await tab.evaluate(() => chrome.action.openPopup());
  const isPopup = (target) => target.url().endsWith('/popup.html');
  const popup = await (await extension.browser.waitForTarget(isPopup)).asPage();
  popup.setDefaultTimeout(pageTimeoutMs());
  try {
    await popup.waitForSelector('h1');
    await visit(popup);
  } finally {
    await popup.close();
    await vi.waitUntil(() => !extension.browser.targets().some(isPopup), LONG_WAIT);
  }
}

/** Whatever is out of the window, spills out of its box, or makes the page scroll. It allows a pixel for rounding. */
function faultsOfLayout(selector, mayScrollDown) {
  const isOutside = ({ left, top, right, bottom }) =>
    left < -1 || right > innerWidth + 1 || (!mayScrollDown && (top < -1 || bottom > innerHeight + 1));
  const spills = (element) => {
    const contents = document.createRange();
    contents.selectNodeContents(element);
    const [inner, outer] = [contents.getBoundingClientRect(), element.getBoundingClientRect()];
    return inner.width > 0 && (inner.left < outer.left - 1 || inner.right > outer.right + 1);
  };
  const scrolls = (element) =>
    element.scrollWidth > element.clientWidth + 1 ||
    (!mayScrollDown && element.scrollHeight > element.clientHeight + 1);
  const found = [...document.querySelectorAll(selector)];
  return [
    ...(found.length === 0 ? [`nothing matches ${selector}`] : []),
    ...found.filter((one) => isOutside(one.getBoundingClientRect()) || spills(one)).map((one) => one.outerHTML),
    ...[...document.querySelectorAll('html, main')].filter(scrolls).map((one) => `${one.localName} scrolls`),
  ];
}

const PARTS = 'button, a, input, select, h1, h2, figcaption, .tile, .badge, .steps li, .permit span, [role="status"]';

async function expectToFit(page, { within = 'body', mayScrollDown = false } = {}) {
  await settleAnimations(page);
  await vi.waitFor(
    async () => expect(await page.evaluate(faultsOfLayout, `${within} :is(${PARTS})`, mayScrollDown)).toEqual([]),
    LONG_WAIT,
  );
}

const boxesOf = (page, selector) =>
  page.$$eval(selector, (all) => all.map((element) => element.getBoundingClientRect().toJSON()));
const fontSizeOf = (page, selector) =>
  page.$eval(selector, (element) => Number.parseFloat(getComputedStyle(element).fontSize));

test.each(CRAMPED)('the rules and the way to the first game fit the popup at %s', (_, setting) =>
  inToolbar(setting, async (popup) => {
    await popup.waitForSelector('.first-run');
    await waitForText(popup, 'A game costs about');
    await expectToFit(popup);
    const [[rules], [panel]] = [await boxesOf(popup, '.rules'), await boxesOf(popup, '.panel')];
    expect(rules.bottom).toBeLessThanOrEqual(panel.top);
  }),
);

test('at 100% the popup is 372 by 590, and its logo keeps clear of the edge', () =>
  inToolbar({}, async (popup) => {
    await press(popup, 'Daily');
    await press(popup, "Play today's word");
    await playWord(popup, 'click');
    await expectToFit(popup);
    expect(await popup.evaluate(() => [innerWidth, innerHeight])).toEqual([372, 590]);
    expect((await boxesOf(popup, '.brand img'))[0].top).toBeGreaterThanOrEqual(8);
  }));

test.each([1.1, 1.25, 1.5, 1.75, 2])('the board and all 28 keys fit the popup at a zoom of %d', (zoom) =>
  inToolbar({ zoom }, async (popup) => {
    await expectToFit(popup);
    const boxes = await boxesOf(popup, '.tile, .key');
    expect([await popup.evaluate(() => devicePixelRatio), boxes.length]).toEqual([expect.closeTo(zoom), 30 + 28]);
    expect(Math.min(...boxes.map(({ width }) => width))).toBeGreaterThanOrEqual(20);
  }),
);

test("the popup keeps its size when one of the extension's tabs is zoomed, before it opens or while it is open", async () => {
  const zoomTab = (zoom) =>
    tab.evaluate(async (to) => chrome.tabs.setZoom((await chrome.tabs.getCurrent()).id, to), zoom);
  const sizeOf = (popup) => popup.evaluate(() => [devicePixelRatio, innerWidth, innerHeight]);
  onTestFinished(() => zoomTab(0));
  await zoomTab(1.5);
  await inToolbar({}, async (popup) => {
    await expectToFit(popup);
    expect(await sizeOf(popup)).toEqual([1, 372, 590]);
    await zoomTab(2);
    expect(await tab.evaluate(async () => chrome.tabs.getZoom((await chrome.tabs.getCurrent()).id))).toBe(2);
    await expectToFit(popup);
    expect(await sizeOf(popup)).toEqual([1, 372, 590]);
  });
});

test.each(LARGE_TEXT)("the popup's text follows %s, and nothing is clipped", (_, setting, size) =>
  inToolbar(setting, async (popup) => {
    await expectToFit(popup);
    expect(await fontSizeOf(popup, 'body')).toBe(size);
    for (const part of ['.modes button', '.key', '.key.wide', '[role="status"]'])
      expect(await fontSizeOf(popup, part)).toBeGreaterThanOrEqual(18);
  }),
);

test('at 200% a long message, the menu, a dialog and the view of the chain are all within reach', () =>
  inToolbar({ zoom: 2 }, async (popup) => {
    await press(popup, 'Menu');
    await popup.waitForSelector('[role="menu"]');
    await expectToFit(popup);
    await pressMatch(popup, '[role="menuitemcheckbox"]');
    await waitForText(popup, 'only before the first guess');
    await expectToFit(popup);

    await press(popup, 'Statistics');
    await popup.waitForSelector('.figures');
    await expectToFit(popup, { within: DIALOG, mayScrollDown: true });
    await press(popup, 'Close');
    await popup.waitForSelector(DIALOG, { hidden: true });
    expect(await accessibilityFaults(popup)).toEqual([]);

    await press(popup, 'What the chain sees');
    await waitForText(popup, 'Guess 1', 'main');
    await expectToFit(popup, { mayScrollDown: true });
  }));

/** Opens a page in a tab, under the system's own palette. */
async function openInForcedColours(path) {
  await setBrowser({});
  const page = await extension.open(path);
  const features = [
    { name: 'forced-colors', value: 'active' },
    { name: 'prefers-reduced-motion', value: 'reduce' },
  ];
  await (await page.createCDPSession()).send('Emulation.setEmulatedMedia', { features });
  return page;
}

/** Expects each selector's element to be painted unlike the others', whatever its text. */
async function expectToDiffer(page, ...selectors) {
  const selectorsByLook = new Map();
  for (const selector of selectors) {
    const element = await page.waitForSelector(selector);
    const look = await element.evaluate((one) => {
      const { backgroundColor, borderTop, borderBottom, outlineStyle } = getComputedStyle(one);
      // A forced palette turns every fill into the page's own, which cannot be seen.
      const isPlain = backgroundColor.endsWith(', 0)') || backgroundColor === 'rgb(255, 255, 255)';
      return [isPlain || backgroundColor, borderTop, borderBottom, outlineStyle].join();
    });
    selectorsByLook.set(look, [...(selectorsByLook.get(look) ?? []), selector]);
  }
  expect([...selectorsByLook.values()].filter((alike) => alike.length > 1)).toEqual([]);
}

test('in forced colours, each state of the popup can be told apart', async () => {
  const popup = await openInForcedColours('popup.html');
  const computing = vi.spyOn(fhe.evaluator, 'status').mockReturnValue('computing');
  try {
    await enterWord(popup, 'cynic');
    await waitForText(popup, 'Scoring under encryption');
    await popup.keyboard.type('a');
    const scored = (part) => ['correct', 'present', 'absent'].map((colour) => `${part}[data-colour="${colour}"]`);
    await expectToDiffer(popup, ...scored('.key'), '.key[aria-label="Q"]');
    await expectToDiffer(popup, ...scored('.tile'), '.pending', '.typed', '.next', '.row:last-child .tile');
    await expectToDiffer(popup, '.modes [aria-pressed="true"]', '.modes [aria-pressed="false"]');
    await expectToDiffer(popup, '[aria-label="Give up"]:disabled', '[aria-label="Statistics"]');
    await popup.keyboard.type('udio\n');
    await expectToDiffer(popup, '.row-progress .reached', '.row-progress :not(.reached)');
  } finally {
    computing.mockRestore();
  }
  await waitForText(popup, 'The word was');
  await press(popup, 'Menu');
  await (await popup.waitForSelector('[role="menuitem"]')).hover();
  await expectToDiffer(popup, '.menu [data-highlighted]', '.menu > :not([data-highlighted])');
  await popup.keyboard.press('Escape');
  await press(popup, 'Statistics');
  await expectToDiffer(popup, '.histogram li:nth-child(2) span', '.histogram');
  await expectToDiffer(popup, `${DIALOG} .primary`, `${DIALOG} .button:not(.primary)`);
  await press(popup, 'Close');
  await press(popup, 'What the chain sees');
  await expectToDiffer(popup, '[role="switch"][aria-checked="true"]', '[aria-label="Past days"]');
  await popup.close();
});

test('in forced colours, the current page, the focus, each badge and each step can be told apart', async () => {
  const page = await openInForcedColours('permits.html');
  await page.waitForSelector('nav');
  await page.keyboard.press('Tab');
  await expectToDiffer(page, 'nav [aria-current]', 'nav :focus', 'nav a:last-child');
  // These states last a moment or need a day to pass, so their markup is put on the page.
  await page.$eval('main', (main) =>
    main.insertAdjacentHTML(
      'afterbegin',
      `<p id="badges"><i></i><i class="badge"></i><i class="badge active"></i><i class="badge expiring"></i><i class="badge revoked"></i></p>
       <ol class="steps"><li class="done"></li><li aria-current="step"></li><li></li></ol>`,
    ),
  );
  await expectToDiffer(page, ...[1, 2, 3, 4, 5].map((place) => `#badges > :nth-child(${place})`));
  await expectToDiffer(page, ...[1, 2, 3].map((place) => `.steps > :nth-child(${place})`));
  await page.close();
});

test.each(CRAMPED)('a finished game and its buttons fit the popup at %s', (_, setting) =>
  inToolbar(setting, async (popup) => {
    await waitForText(popup, 'Review', '.panel');
    await expectToFit(popup);
  }),
);

test.each([['200% zoom', { zoom: 2 }, 14], ...LARGE_TEXT])(
  'the full pages follow %s, and nothing is clipped',
  async (_, setting, size) => {
    await setBrowser(setting);
    for (const [path, content] of [
      ['games.html#history', 'tbody .badge'],
      ['permits.html#tools', '.line'],
      ['options.html', '.account'],
      ['permits.html#permits', '.permit'],
    ]) {
      await tab.goto(`${extension.origin}/${path}`);
      await tab.waitForSelector(content);
      if (content === '.permit') await expand(tab, 'Game permit');
      await expectToFit(tab, { mayScrollDown: true });
      expect(await fontSizeOf(tab, 'nav a')).toBe(size);
    }
  },
);

test('at 200% the locked popup fits, and unlocks', async () => {
  await setBrowser({});
  await tab.goto(`${extension.origin}/options.html`);
  await press(tab, 'Set a password');
  await submit(tab, { 'New password': PASSWORD, 'The same again': PASSWORD }, 'Save password', 'now encrypted');
  await press(tab, 'Lock');
  await tab.waitForSelector('.unlock');
  await inToolbar({ zoom: 2 }, async (popup) => {
    await fill(popup, { Password: PASSWORD }, '.unlock');
    await expectToFit(popup);
    await press(popup, 'Unlock');
    await waitForText(popup, 'The word was CYNIC');
  });
});
