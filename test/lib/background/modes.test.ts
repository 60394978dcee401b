import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { parseChallengeCode } from '../../../lib/chain/contracts/challenge-code';
import { factoryAbi } from '../../../lib/chain/contracts/generated/abis';
import { keyWallet } from '../../../lib/chain/node/clients';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { RELAYER_TIMEOUT_SECONDS } from '../../../lib/game/mode';
import { readLeaderboard } from '../../../lib/history/leaderboard';
import { addGame } from '../../../lib/play/seat';
import { describeTransaction } from '../../../lib/wording/events';
import { startBackground, startRanked } from '../../support/background';
import { codeFor, setChallenge, submitWord } from '../../support/contracts/modes';
import { boardOf, factoryOf } from '../../support/contracts/solo';
import { startFheChain } from '../../support/fhe-chain';

let fhe, factory;
beforeAll(async () => {
  // On cofhe-v2, every mode is played with the TaskManager moved and its allow-list on. No other host reads this.
  vi.stubEnv('DEVNET_COFHE_NETWORK', 'mainnet');
  fhe = await startFheChain();
  factory = await factoryOf(fhe);
});
afterEach(() => vi.restoreAllMocks());
afterAll(() => fhe.stop());

const started = (overrides) => startRanked(fhe, overrides);

const gamesWon = (app) =>
  fhe.chain.reader.readContract({
    address: factory.address,
    abi: factoryAbi,
    functionName: 'gamesWon',
    args: [app.address()],
  });
const transactionsOf = (app) => fhe.chain.reader.getTransactionCount({ address: app.address() });
const contractOf = (app) => fhe.contractAt('FHEordle', app.game().address);

/** A new profile that has nothing but `app`'s key. */
async function twinOf(app) {
  const twin = await started();
  await twin.act('addAccount', {
    privateKey: await app.ask('exportAccountKey', { address: app.address(), password: '' }),
  });
  return twin;
}

describe('Daily', () => {
  test('a win sends nothing until the day ends, and is then settled by a background that only wakes', async () => {
    await fhe.nextDay();
    const resumeEvery = vi.fn();
    const [alice, bob] = [await started({ resumeEvery }), await started()];
    await Promise.all([alice.act('playDaily'), bob.act('playDaily')]);
    expect(alice.game().address).toBe(bob.game().address);
    const word = await alice.secret();
    await alice.guess(word);
    await bob.act('giveUp', bob.row());
    expect([
      bob.game().ending.word,
      await transactionsOf(alice),
      await gamesWon(alice),
      resumeEvery.mock.lastCall,
    ]).toEqual([null, 2, 0n, [15]]);
    expect((await alice.ask('verifyGame', { game: alice.game().address })).word).toBeNull();

    await alice.act('newGame');
    await fhe.nextDay();
    const restarted = await started({ local: alice.platform.local });
    expect([await gamesWon(restarted), restarted.seat().mode]).toEqual([1n, 'solo']);
    expect((await bob.settle()).game.ending).toMatchObject({ result: 'gave-up', word, counts: true, settled: true });
  });

  test('a loser who is the only player sees the word once the day has ended, and not before', async () => {
    await fhe.nextDay();
    const app = await started();
    await app.act('playDaily');
    for (let row = 0; row < 6; row++) await app.guess('books');
    const { word } = await app.ask('verifyGame', { game: app.game().address });
    const [listed] = (await app.ask('listHistory', { page: 0 })).games;
    expect([app.game().ending.word, word, listed.word]).toEqual([null, null, null]);

    await fhe.nextDay();
    expect((await app.settle()).game.ending).toMatchObject({ result: 'lost', word: await app.secret(), settled: true });
  });

  test('a board that runs past midnight, or is from the archive, is practice, and each day opens once', async () => {
    const day = await fhe.nextDay();
    const app = await started();
    await app.act('playDaily');
    await app.guess('books');
    await fhe.nextDay();
    await app.act('playDaily');
    expect([app.game().number, app.game().rows]).toEqual([day + 1, []]);

    await app.act('playDaily', { day });
    await app.guess(await app.secret());
    expect([app.game().rows.length, app.game().ending, await gamesWon(app)]).toMatchObject([
      2,
      { result: 'won', counts: false, settled: true },
      0n,
    ]);

    await app.act('playDaily');
    const before = await transactionsOf(app);
    expect((await app.act('playDaily', { day })).game.ending).toMatchObject({ result: 'won', counts: false });
    expect([await transactionsOf(app), await factory.read('gameCount', app.address())]).toEqual([before, 2n]);
    await expect(app.ask('playDaily', { day: day + 2 })).rejects.toThrow('no Daily for that day');
  });
});

describe('Relayed', () => {
  async function relayed(choose) {
    const app = await started();
    await app.act('newGame', { mode: 'relayed' });
    await expect(app.guess('books')).rejects.toThrow('has not answered');
    const game = await contractOf(app);
    const drawn = ANSWERS[await fhe.readRaw(await game.read('getWordId'))];
    if (choose) await submitWord(fhe, game, choose(drawn));
    await app.settle();
    return app;
  }

  test('an honest game is checked and minted', async () => {
    const app = await relayed((drawn) => drawn);
    await app.guess(await app.secret());
    const { transactions } = await app.ask('verifyGame', { game: app.game().address });
    expect(transactions.map(describeTransaction)).toEqual([
      'Board opened',
      'Word given by the relayer',
      'Guess 1',
      'Win claimed',
      'Word revealed',
      'Guesses published',
      'Word checked',
      'Win proven',
    ]);
    expect(await gamesWon(app)).toBe(1n);
  });

  test('a lie is proven, and no loss is recorded', async () => {
    const app = await relayed(() => 'books');
    expect((await app.act('giveUp', app.row())).game.ending).toEqual({
      result: 'wrong-word',
      word: 'books',
      counts: false,
      minted: false,
      settled: true,
    });
  });

  test('silence can be cancelled after the timeout', async () => {
    const app = await relayed(undefined);
    await expect(app.ask('giveUp', app.row())).rejects.toThrow('still has time');
    await fhe.travel(RELAYER_TIMEOUT_SECONDS + 5);
    await app.settle();
    expect((await app.act('giveUp', app.row())).game.ending).toMatchObject({
      result: 'cancelled',
      counts: false,
      settled: true,
    });
  });
});

describe('Challenge', () => {
  test('is set, joined by its code, followed and won, and earns nothing', async () => {
    const [alice, bob, carol] = [await started(), await started(), await started()];
    await expect(alice.ask('createChallenge', { word: 'qqqqq' })).rejects.toThrow('from the word list');
    const code = await alice.ask('createChallenge', { word: ' ABBEY ', friend: bob.address() });
    await expect(alice.ask('joinChallenge', { code })).rejects.toThrow('your own challenge');
    await expect(carol.ask('joinChallenge', { code })).rejects.toThrow('but you are playing as');
    await expect(bob.ask('joinChallenge', { code: codeFor(fhe.deployment, 999) })).rejects.toThrow(
      'No challenge has this code',
    );

    const counted = codeFor(fhe.deployment, parseChallengeCode(fhe.deployment, code).number);
    await expect(bob.ask('joinChallenge', { code: counted })).rejects.toThrow('No challenge has this code');
    await bob.act('joinChallenge', { code: ` ${code.toLowerCase()} ` });
    await bob.guess('babes');
    await bob.guess('abbey');
    const [own] = (await alice.ask('listOwnChallenges', { page: 0 })).challenges;
    expect(own).toMatchObject({ code, word: 'abbey', invitee: bob.address() });
    const elsewhere = await (await twinOf(alice)).ask('listOwnChallenges', { page: 0 });
    expect(elsewhere.challenges).toEqual([{ ...own, code: null }]);
    expect((await alice.ask('followChallenge', { game: own.address, page: 0, seen: [] })).boards).toEqual([
      { player: bob.address(), status: 'won', rows: bob.game().rows },
    ]);
    expect(await gamesWon(bob)).toBe(0n);
  });

  test('with a non-word is voided by the first to finish, for everyone', async () => {
    const code = codeFor(fhe.deployment, await setChallenge(fhe, factory, await fhe.createAccount(), 'qxqxq'));
    const [first, second, third] = [await started(), await started(), await started()];
    for (const app of [first, second]) await app.act('joinChallenge', { code });
    await first.act('giveUp', first.row());
    for (const app of [first, second])
      expect((await app.settle()).game.ending).toMatchObject({ result: 'not-a-word', counts: false, settled: true });
    await expect(third.ask('joinChallenge', { code })).rejects.toThrow('void');

    // As if it had become void between the check and the transaction.
    await third.change(({ seats }) => {
      addGame(seats[0], 'challenge', first.game().number).challengeSecret = first.game().challengeSecret;
    });
    expect([await third.settle(), third.seat().games]).toMatchObject([
      { trouble: null, notices: [expect.stringContaining('GameVoid')] },
      [],
    ]);
  });
});

test.each([
  ["yesterday's Daily", 'playDaily', 'daily'],
  ['a Solo game whose word was revealed meanwhile', 'newGame', 'solo'],
])('giving up %s is practice, and records no loss', async (_, start, mode) => {
  await fhe.nextDay();
  // Only a Solo game that holds a deck can be revealed by a stranger.
  while ((await factory.read('getPool')).free === 0) await factory.send(await fhe.createAccount(), 'makeDeck');
  const app = await started();
  await app.act(start);
  await app.guess('books');
  await fhe.travel(7 * 86_400);
  await (await contractOf(app)).send(await fhe.createAccount(), 'revealWord');
  await app.settle();
  await app.act('giveUp', app.row());
  expect(app.game().ending).toMatchObject({ result: 'gave-up', counts: false, settled: true });
  await app.ask('rebuildStatistics');
  expect((await app.ask('readStatistics'))[mode].played).toBe(0);
});

test('a win after a non-word from another client is claimed, and is not minted', async () => {
  const app = await started();
  await app.act('newGame');
  const [{ privateKey, address }] = app.data().accounts.list;
  await boardOf(fhe, await contractOf(app), {
    reader: fhe.chain.reader,
    wallet: keyWallet(fhe.network.reader, privateKey),
    address,
  }).guess('aeiou');
  await app.settle();
  expect(await app.guess(await app.secret())).toMatchObject({
    trouble: null,
    game: { ending: { result: 'won', minted: false, settled: true } },
  });
});

test('the history is rebuilt in a new profile, a page at a time, with its statistics, and the leaderboard ranks it', async () => {
  const app = await started();
  const words = [];
  for (let round = 0; round < 14; round++) {
    await app.act('newGame');
    words.unshift(await app.secret());
    await (round < 3 ? app.guess(words[0]) : app.act('giveUp', app.row()));
  }
  const twin = await twinOf(app);
  const pages = [await twin.ask('listHistory', { page: 0 }), await twin.ask('listHistory', { page: 1 })];
  expect(pages.map(({ games, hasMore }) => [games.length, hasMore])).toEqual([
    [10, true],
    [4, false],
  ]);
  expect(pages.flatMap(({ games }) => games.map(({ word, outcome }) => [word, outcome.minted]))).toEqual(
    words.map((word, index) => [word, index >= 11]),
  );

  const expected = { played: 14, winRate: 21, streak: 0, bestStreak: 3, histogram: [3, 0, 0, 0, 0, 0] };
  for (const profile of [app, twin]) expect((await profile.ask('readStatistics')).solo).toEqual(expected);

  await app.change(({ history }) => history.push(...history.splice(1, 1)));
  expect((await app.ask('readStatistics')).solo).toEqual(expected);

  const standings = await readLeaderboard(fhe.network, 2);
  expect(standings.map(({ rank, wins }) => [rank, wins])).toEqual([
    [1, 3],
    [2, 1],
    [2, 1],
  ]);
  expect((await twin.ask('listLeaders', { page: 0 })).own).toEqual({ rank: 1, player: app.address(), wins: 3 });
});

test('a win publishes no guess until its player agrees, and the answer is remembered', async () => {
  const app = startBackground(fhe);
  async function win() {
    await app.act('newGame');
    await app.guess(await app.secret());
    const { published, minted, status } = await app.board();
    return { published, minted, isClaimed: status === 3, isSettled: app.game().ending.settled };
  }
  const unpublished = { published: false, minted: false, isClaimed: true, isSettled: true };
  expect([await win(), (await app.settle()).provesWins]).toEqual([unpublished, null]);
  await app.act('chooseLeaderboard', { joins: false });
  expect([await win(), await win(), await gamesWon(app)]).toEqual([unpublished, unpublished, 0n]);

  const asked = startBackground(fhe);
  await asked.act('newGame');
  await asked.guess(await asked.secret());
  await asked.act('chooseLeaderboard', { joins: true });
  await asked.act('newGame');
  await asked.guess(await asked.secret());
  expect(await gamesWon(asked)).toBe(2n);
});

test('the verify view catches colours that do not fit the word', async () => {
  const app = await started();
  await app.act('newGame');
  await app.guess(await app.secret());
  const verify = async () => (await app.ask('verifyGame', { game: app.game().address })).rows[0];
  const correct = Array(5).fill('correct');
  expect(await verify()).toMatchObject({ colours: correct, expected: correct });

  const [{ result }] = (await app.board()).rows;
  const noLetterFound = (0x108421n << 107n) | (0x108421n << 4n);
  const { decrypt } = fhe.evaluator;
  vi.spyOn(fhe.evaluator, 'decrypt').mockImplementation(async (handle) =>
    handle === result ? noLetterFound : decrypt(handle),
  );
  expect(await verify()).toMatchObject({ colours: Array(5).fill('absent'), expected: correct });
});
