// Every browser test presses through these helpers, so a press that they lose fails some other test, once in a while.

import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/browser/launch';
import { newPhoneTab, tap } from '../../scripts/browser/phone';
import { press } from '../../scripts/browser/popup-driver';

let browser;
beforeAll(async () => {
  browser = await launchBrowser('chrome');
});
afterAll(() => browser?.close());

/** Opens a page whose `clicks` lists each click with its count, by which the product tells a double tap. */
async function openPage(body) {
  const page = await newPhoneTab(browser);
  onTestFinished(() => page.close());
  await page.setContent(`<meta name="viewport" content="width=device-width">
    <style>* { touch-action: manipulation } button { display: block; width: 200px; height: 100px }</style>
    <script>clicks = []; addEventListener('click', ({ target, detail }) => clicks.push([target.textContent, detail]))</script>
    ${body}`);
  return page;
}

test('two taps in one place are no double tap, though the first has put another button there', async () => {
  const page = await openPage(`<button onclick="this.outerHTML = '<button>Close</button>'">Next</button>`);
  await tap(page, 'Next');
  await tap(page, 'Close');
  expect(await page.evaluate('clicks')).toEqual([
    ['Next', 1],
    ['Close', 1],
  ]);
});

test.each([
  ['click', press],
  ['tap', tap],
])('a %s reaches a button that moves just as it is aimed at, and no other', async (_, act) => {
  const page = await openPage('<button>Restore</button>');
  await page.$eval('button', (button) => {
    button.getClientRects = () => {
      delete button.getClientRects;
      const boxes = button.getClientRects();
      button.insertAdjacentHTML('beforebegin', '<button>Delete</button>');
      return boxes;
    };
  });
  await act(page, 'Restore');
  expect(await page.evaluate('clicks')).toEqual([['Restore', 1]]);
});
