// The page's storage, on a real browser's IndexedDB. No lock is taken here, as when a phone has frozen its holder.

import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { Hono } from 'hono';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openPort } from '../../devnet/services/port';
import { projectPath } from '../../lib/base/commands/project';
import { launchBrowser } from '../../scripts/browser/launch';

let port, browser, page;
beforeAll(async () => {
  const { outputFiles } = buildSync({
    stdin: {
      contents: "export * from './web/worker/database'; export * from './web/site';",
      resolveDir: projectPath(),
    },
    bundle: true,
    write: false,
    globalName: 'site',
  });
  port = await openPort(
    'web',
    0,
    new Hono().get('*', (context) => context.html('<title>A site</title>')),
  );
  browser = await launchBrowser('chrome');
  page = await browser.newPage();
  await page.goto(`${port.url}/game/options.html`);
  await page.addScriptTag({ content: outputFiles[0].text });
});
afterAll(() => Promise.all([browser?.close(), port?.close()]));

test('a writer that has been replaced stores nothing, and is told so', async () => {
  const outcome = await page.evaluate(async () => {
    let timesReplaced = 0;
    const old = site.claimDatabase('replaced', () => timesReplaced++);
    await old.set({ pads: 8, games: 1 });
    const next = site.claimDatabase('replaced', () => undefined);
    await next.set({ pads: 7 });
    const writes = await Promise.allSettled([old.set({ pads: 8 }), old.remove('games')]);
    return { writes: writes.map(({ status }) => status), timesReplaced, stored: await next.get(null) };
  });
  expect(outcome).toEqual({ writes: ['rejected', 'rejected'], timesReplaced: 2, stored: { pads: 7, games: 1 } });
});

test('a write that fails halfway stores none of its records, and the next one works', async () => {
  const stored = await page.evaluate(async () => {
    const area = site.claimDatabase('halfway', () => undefined);
    // A function cannot be stored.
    await area.set({ first: 1, second: () => undefined }).catch(() => undefined);
    await area.set({ third: 3 });
    return area.get(null);
  });
  expect(stored).toEqual({ third: 3 });
});

test('a connection that is lost is tried again, and is reported only if it stays lost', async () => {
  const outcome = await page.evaluate(async () => {
    const { transaction } = IDBDatabase.prototype;
    let failures = 2;
    IDBDatabase.prototype.transaction = function (...args) {
      if (failures-- > 0) throw new DOMException('Connection to Indexed Database server lost.', 'UnknownError');
      return transaction.apply(this, args);
    };
    let timesLost = 0;
    const area = site.claimDatabase(
      'lost',
      () => undefined,
      () => timesLost++,
    );
    await area.set({ first: 1 });
    const lostBefore = timesLost;
    failures = Infinity;
    const message = await area.set({ second: 2 }).catch((error) => error.message);
    IDBDatabase.prototype.transaction = transaction;
    return { lostBefore, timesLost, message, stored: await area.get(null) };
  });
  expect(outcome).toEqual({
    lostBefore: 0,
    timesLost: 1,
    message: 'The browser has lost touch with its storage. Reload the page.',
    stored: { first: 1 },
  });
});

test("version 1 of the site's database opens, with a vault's records in it", async () => {
  const { records } = JSON.parse(readFileSync(projectPath('test/fixtures/v3/web-database.json'), 'utf8')).stores;
  const stored = await page.evaluate(async (given) => {
    const request = indexedDB.open('fheordle-v1:/game/', 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore('claim');
      const store = request.result.createObjectStore('records');
      for (const [key, value] of Object.entries(given)) store.put(value, key);
    };
    await new Promise((resolve) => request.addEventListener('success', resolve));
    request.result.close();
    return site.claimDatabase(site.SITE_NAME, () => undefined).get(null);
  }, records);
  expect(stored).toEqual(records);
});
