// `fheordle serve` and `fheordle status`, as an operator runs them.

import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatEther } from 'viem';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { readPool } from '../../lib/chain/contracts/supply';
import { newClient } from '../../scripts/bench/support/player';
import { folderFor, readBooks } from '../../service/books/file';
import { run } from '../support/command';
import { scratchFolder } from '../support/data-folder';
import { startProvider, TOKEN } from '../support/service';

const LONG_WAIT = { timeout: 120_000, interval: 100 };

let fhe, file, env;
beforeAll(async () => {
  fhe = await startProvider({ decks: 0 });
  file = join(scratchFolder(), 'network.json');
  writeFileSync(file, JSON.stringify(fhe.deployment));
  env = { SERVE_PRIVATE_KEY: fhe.relayerKey, SERVE_DATA: scratchFolder(), ALCHEMY_WEBHOOK_TOKEN: TOKEN };
});
afterAll(() => fhe.stop());

const serve = (args, more = {}) => run('serve', ['--network', file, ...args], { ...env, ...more });
const usual = () => ['--budget', '1', '--spare', '1', '--port', String(fhe.port)];
const status = (...args) => run('status', ['--network', file, ...args], env).exit;

test.each([
  [[], {}, 'Give --budget'],
  [['--budget', '1.000'], {}, 'can be read in two ways'],
  [['--budget', '1', '--port', '70000'], {}, '--port takes a whole number'],
  [['--budget', '1', '--new-link'], {}, 'need --invite'],
  [['--budget', '1', '--invite'], { ALCHEMY_WEBHOOK_TOKEN: '' }, '--invite needs a provider'],
  [['--budget', '1'], { ALCHEMY_WEBHOOK_TOKEN: 'secret-but-short' }, 'at least 32'],
  [['--budget', '1'], { PIMLICO_WEBHOOK_SECRET: 'secret-of-another-kind' }, 'starts with pim_whsec_'],
  [['--budget', '1'], { SERVE_PRIVATE_KEY: '' }, 'Set SERVE_PRIVATE_KEY'],
])('serve %j with %j is refused', async (args, more, message) => {
  const { code, output } = await serve(args, more).exit;
  expect([code, output, output.includes('secret-')]).toEqual([1, expect.stringContaining(message), false]);
});

test('it makes decks and sponsors a game, loses nothing to kill -9, and stops cleanly on SIGTERM', async () => {
  expect(await status()).toEqual({ code: 1, output: expect.stringContaining('There are no books') });
  const balance = () => fhe.chain.reader.getBalance(fhe.relayer);
  const before = await balance();
  const first = serve(usual());
  expect(await first.says('serving')).toContain(`"url":"http://127.0.0.1:${fhe.port}"`);
  await vi.waitUntil(async () => (await readPool(fhe.network)).steps >= 2, { ...LONG_WAIT, interval: 10 });
  await first.stop('SIGKILL');

  const second = serve(usual());
  await second.says('serving');
  const rival = serve(['--budget', '1', '--port', '0']);
  await vi.waitUntil(async () => (await readPool(fhe.network)).free === 1, LONG_WAIT);
  await newClient({ deployment: fhe.deployment }).startGame();
  await vi.waitUntil(async () => (await readPool(fhe.network)).decks === 2, LONG_WAIT);
  expect(await rival.exit).toEqual({ code: 1, output: expect.stringContaining('Another service is using') });
  const books = () => readBooks(folderFor(env.SERVE_DATA, fhe.deployment));
  await vi.waitUntil(() => books().holds.length === 0, LONG_WAIT);

  const { code, output } = await second.stop('SIGTERM');
  expect([
    code,
    output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).msg),
  ]).toEqual([0, ['serving', 'relayer ready', 'stopped']]);
  expect([output.includes(fhe.relayerKey.slice(2)), output.includes(TOKEN)]).toEqual([false, false]);
  const [{ spent }] = books().days;
  expect([spent.decks, books().pledges.length]).toEqual([before - (await balance()), 1]);

  expect(JSON.parse((await status('--json')).output)).toMatchObject({
    days: [{ players: 1, games: 1, fromDecks: 1, decksMade: 2, spent: formatEther(spent.decks + spent.players) }],
    decks: { all: 2, free: 1 },
    account: { days: Number((await balance()) / spent.decks) },
  });
  expect((await status()).output).toMatch(/1 of 2 decks are free.*which lasts about [\d,]+ days/s);
});

test('books that are damaged or newer are refused, and are left as they are', async () => {
  const data = scratchFolder();
  cpSync(env.SERVE_DATA, data, { recursive: true });
  const books = join(folderFor(data, fhe.deployment), 'books.json');
  for (const [text, message] of [
    ['{"version":1', 'is damaged'],
    ['{"version":2}', 'newer'],
  ]) {
    writeFileSync(books, text);
    expect(await serve(usual(), { SERVE_DATA: data }).exit).toEqual({
      code: 1,
      output: expect.stringContaining(message),
    });
    expect(readFileSync(books, 'utf8')).toBe(text);
  }
});
