import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BUILD_ID } from '../../lib/background/updates/build-id';
import { recallView, rememberLetters, rememberView } from '../../web/tab-memory';

vi.mock('../../web/site', () => ({ SITE_NAME: 'site' }));

const stored = new Map();
const row = (letters) => ({ game: 'game', row: 0, letters });
const viewOf = (drafts, hasPassword = false) => ({
  build: BUILD_ID,
  revision: 1,
  view: { vault: 'open', hasPassword, drafts },
});

beforeEach(() => {
  stored.clear();
  vi.stubGlobal('sessionStorage', {
    getItem: (key) => stored.get(key),
    setItem: (key, value) => stored.set(key, value),
    removeItem: (key) => stored.delete(key),
  });
});
afterEach(() => vi.unstubAllGlobals());

test('a letter is kept for a reload before the background answers, even if an older view comes first', async () => {
  rememberView(viewOf([]));
  let answer;
  const saving = rememberLetters(row('ca'), new Promise((resolve) => (answer = resolve)));
  expect(recallView().view.drafts[0]).toEqual(row('ca'));
  rememberView(viewOf([row('c')]));
  expect(recallView().view.drafts[0]).toEqual(row('ca'));
  answer();
  await saving;
  rememberView(viewOf([]));
  expect(recallView().view.drafts).toEqual([]);
});

test('no letter is kept of a vault with a password', async () => {
  rememberView(viewOf([], true));
  await rememberLetters(row('crane'), Promise.resolve());
  expect(recallView().view).toEqual({ vault: 'locked' });
});
