import { expect, test } from 'vitest';
import { isOwnPage } from '../../../lib/background/requests/sender';

const extension = { id: 'ours', baseUrl: 'chrome-extension://ours/' };

test.each([
  [{ id: 'ours', url: 'chrome-extension://ours/popup.html' }, true],
  [{ id: 'ours', url: 'http://127.0.0.1/?chrome-extension://ours/' }, false],
  [{ id: 'theirs', url: 'chrome-extension://theirs/popup.html' }, false],
  [{ id: 'ours' }, false],
  [{}, false],
])('%o is one of our pages: %s', (sender, expected) => {
  expect(isOwnPage(sender, extension)).toBe(expected);
});
