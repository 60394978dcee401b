// Two profiles play on from test to test. Only the relayer makes real proofs.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { RELAYER_TIMEOUT_SECONDS } from '../../lib/game/mode';
import { encodeWord } from '../../lib/game/word';
import {
  joinLeaderboard,
  playWord,
  press,
  pressMatch,
  readRows,
  waitForRows,
  waitForText,
  waitUntilReady,
} from '../../scripts/browser/popup-driver';
import { accessibilityFaults, latestGame, scrolls } from '../support/browser/checks';
import { activeAddress, DIALOG, fill, submit, valueIn } from '../support/browser/pages';
import { launchUnprovenExtension, startMixedDevnet } from '../support/browser/unproven';
import { run } from '../support/command';
import { codeFor } from '../support/contracts/modes';
import { factoryOf } from '../support/contracts/solo';

let fhe, factory, extensions, alice, bob;
beforeAll(async () => {
  fhe = await startMixedDevnet();
  factory = await factoryOf(fhe);
  await fhe.nextDay();
  extensions = [await launchUnprovenExtension(), await launchUnprovenExtension()];
  [alice, bob] = await Promise.all(extensions.map((extension) => extension.open('popup.html')));
});
afterAll(async () => {
  await Promise.all(extensions?.map(({ browser }) => browser.close()) ?? []);
  await fhe?.stop();
});

const gamesWon = async (popup) => factory.read('gamesWon', await activeAddress(popup));
const inPanel = (popup, text) => waitForText(popup, text, '.panel');

async function giveUp(popup) {
  await press(popup, 'Give up');
  await press(popup, 'Give up and reveal');
}

async function startRelayed() {
  await press(alice, 'New game');
  await waitForText(alice, 'Waiting for the relayer');
}

const startRelayer = () =>
  run('relayer', [], {
    RELAYER_PRIVATE_KEY: fhe.relayerKey,
    RELAYER_DEVNET_URL: fhe.deployment.urls.rpc,
    RELAYER_HEALTH_PORT: '0',
  });

test('two players race onto one Daily, and neither sees the board of the other', async () => {
  for (const popup of [alice, bob]) await press(popup, 'Daily');
  await inPanel(alice, 'One word for everyone');
  await Promise.all([alice, bob].map((popup) => press(popup, "Play today's word").then(() => waitUntilReady(popup))));
  const { word } = await latestGame(fhe);

  await playWord(alice, word);
  await inPanel(alice, 'Anyone can then read the guesses of your wins');
  expect([await scrolls(alice), await accessibilityFaults(alice)]).toEqual([false, []]);
  await joinLeaderboard(alice);
  await inPanel(alice, 'It is proven after midnight UTC');
  expect(await inPanel(alice, 'Next Daily in')).toMatch(/Next Daily in 22:5\d:\d\d/);
  expect([await readRows(bob), await scrolls(alice), await accessibilityFaults(alice), await gamesWon(alice)]).toEqual([
    [],
    false,
    [],
    0n,
  ]);
  await playWord(bob, 'books');
});

test('when the day changes, the win is settled unasked, and a game in progress becomes practice', async () => {
  const { word } = await latestGame(fhe);
  await fhe.nextDay();
  await inPanel(alice, 'Your win is proven on chain');
  await waitForText(bob, 'Its day is over, so this is practice');
  await playWord(bob, word);
  await inPanel(bob, 'it does not count');
  expect([await gamesWon(alice), await gamesWon(bob)]).toEqual([1n, 0n]);

  await press(bob, "Play today's word");
  await waitForText(bob, 'Daily 3 · Guess 1 of 6');
  await press(bob, 'Give up');
  await press(bob, 'Give up for today');
  await waitForText(bob, 'The word stays sealed until midnight UTC');
});

test('a past day is played from the archive', async () => {
  await press(bob, 'Past days');
  await waitForText(bob, 'Won in 2', DIALOG);
  expect(await accessibilityFaults(bob)).toEqual([]);
  await pressMatch(bob, '.days li:last-child button');
  await waitForText(bob, 'Daily 1 · Guess 1 of 6 · Its day is over');
});

test('a relayer that is killed mid-job serves the game once it is back, and the win is proven', async () => {
  await press(alice, 'Relayed');
  await startRelayed();
  const first = startRelayer();
  await first.says('proving a batch');
  await first.stop('SIGKILL');
  await waitForText(alice, 'Waiting for the relayer');

  const second = startRelayer();
  await waitUntilReady(alice);
  const { word } = await latestGame(fhe);
  await playWord(alice, word);
  await inPanel(alice, 'Your win is proven on chain');
  const { code, output } = await second.stop();
  expect([
    code,
    await gamesWon(alice),
    await fhe.chain.reader.getTransactionCount({ address: fhe.relayer.address }),
  ]).toEqual([0, 2n, 1]);
  expect(
    output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).msg),
  ).toEqual([
    'health route listening',
    'relayer ready',
    'found a game',
    'proving a batch',
    'served a game',
    'relayer stopped',
  ]);
});

test('a relayer that lies voids the game, and the popup says why', async () => {
  await startRelayed();
  const player = await activeAddress(alice);
  const [address] = await factory.read('gamesOf', player, (await factory.read('gameCount', player)) - 1n, 1);
  const wrongWord = await fhe.encrypt(fhe.relayer, 'uint32', encodeWord('books'));
  await (await fhe.contractAt('FHEordle', address)).send(fhe.relayer, 'submitWord', wrongWord);
  await playWord(alice, 'cakes');
  await giveUp(alice);
  await inPanel(alice, 'The relayer did not give the word that was drawn. No loss is recorded.');
});

test('a relayer that never answers can be cancelled', async () => {
  await startRelayed();
  await fhe.travel(RELAYER_TIMEOUT_SECONDS);
  await press(alice, 'Cancel the game');
  await inPanel(alice, 'The relayer never answered');
});

test('a Challenge is set, joined by its code and followed live', async () => {
  for (const popup of [alice, bob]) await press(popup, 'Challenge');
  await press(alice, 'Set a word');
  await submit(
    alice,
    { Word: 'qqqqq', "Friend's address": await activeAddress(bob) },
    'Get a code',
    'from the word list',
  );
  expect(await accessibilityFaults(alice)).toEqual([]);
  await fill(alice, { Word: 'Abbey' });
  await press(alice, 'Get a code');
  const code = await valueIn(alice, 'Code');

  await press(bob, 'Enter a code');
  await submit(bob, { Code: codeFor({ ...fhe.deployment, chainId: 1 }, 1) }, 'Play', 'from another network');
  await fill(bob, { Code: ` ${code.toLowerCase().replaceAll('-', ' ')} ` });
  await press(bob, 'Play');
  const following = await extensions[0].open('games.html#challenges');
  await playWord(bob, 'babes');
  const rows = await playWord(bob, 'abbey');
  await inPanel(bob, 'just for fun');
  expect([await waitForRows(following, 2), await gamesWon(bob), await accessibilityFaults(following)]).toEqual([
    rows,
    0n,
    [],
  ]);
});

test('the history, the verify view and the leaderboard show what the chain has', async () => {
  const page = await extensions[0].open('games.html');
  await waitForText(page, 'Daily 2', 'table');
  const cells = await page.$$eval('tbody tr', (rows) =>
    rows.map((row) => `${row.cells[0].textContent}: ${row.cells[3].textContent}`),
  );
  expect(cells).toEqual(['Relayed: Void', 'Relayed: Void', 'Relayed: Won 1/6 proven', 'Daily 2: Won 1/6 proven']);
  expect(await accessibilityFaults(page)).toEqual([]);

  await pressMatch(page, 'tbody tr:last-child a');
  await waitForText(page, 'matches the plain rule', 'main');
  expect(await page.$$eval('tbody th', (steps) => steps.map((step) => step.textContent))).toEqual([
    'Board opened',
    'Guess 1',
    'Win claimed',
    'Word revealed',
    'Guesses published',
    'Win proven',
  ]);
  expect(await accessibilityFaults(page)).toEqual([]);

  await press(page, 'Leaderboard');
  await waitForText(page, 'You are number 1. Proven wins: 2.', 'main');
  expect(await accessibilityFaults(page)).toEqual([]);
});
