// Random calls by random accounts, most of which must revert. A model that shares no code with the
// contracts says who may know each word, and which wins are earned.

import fc from 'fast-check';
import { BaseError, zeroAddress } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  challengeTicket,
  guessProofs,
  openBoard,
  relayerProof,
  setChallenge,
  submitWord,
} from '../support/contracts/modes';
import { boardOf, factoryOf, NONCE } from '../support/contracts/solo';
import { startFheChain, testHost } from '../support/fhe-chain';

const WORD = 'crane';

let fhe, factory;
beforeAll(async () => {
  fhe = await startFheChain();

  factory = await factoryOf(fhe, [WORD]);
});
afterAll(() => fhe.stop());

/** Opens a game in one mode. `accounts` are two players and the relayer, and `first` may be any of them. */
async function setUp(mode, accounts, first) {
  const day = await fhe.nextDay();
  const host = { relayed: fhe.relayer, challenge: accounts[(accounts.indexOf(first) + 1) % 3] }[mode];
  const number = mode === 'challenge' && (await setChallenge(fhe, factory, host, WORD, zeroAddress));
  const entry = async (account) =>
    ({
      solo: ['createGame'],
      daily: ['joinDaily', day],
      relayed: ['createRelayedGame'],
      challenge: ['joinChallenge', number, await challengeTicket(fhe, factory, account)],
    })[mode];
  const { game } = await openBoard(fhe, factory, first, ...(await entry(first)));
  const model = {
    word: mode === 'relayed' ? undefined : WORD,
    isDayOver: false,
    isRevealed: false,
    boards: new Map([[first, { rows: [] }]]),
  };
  return { mode, host, entry, game, model };
}

/** Each action makes real calls, and then records in the model what succeeded. */
function actionsFor({ mode, entry, game, model }, account) {
  const seat = boardOf(fhe, game, account);
  const board = () => model.boards.get(account);
  const guess = (word) => seat.guess(word).then(() => board().rows.push({ word, isLate: model.isDayOver }));
  const submit = (word) => submitWord(fhe, game, word).then(() => Object.assign(model, { word }));
  return {
    join: async () =>
      mode !== 'solo' &&
      mode !== 'relayed' &&
      factory.send(account, ...(await entry(account)), NONCE).then(() => model.boards.set(account, { rows: [] })),
    right: () => guess(model.word ?? WORD),
    wrong: () => guess('books'),
    junk: () => guess('qqqqq'),
    dealPad: () => game.send(account, 'dealPad', NONCE),
    async claim() {
      const row = (board()?.rows.length ?? 0) - 1;
      await game.send(account, 'claimWin', Math.max(row, 0), row < 0 ? '0x' : await seat.signedColours(row));
      board().claimed = board().rows[row];
    },
    giveUp: () => game.send(account, 'giveUp').then(() => Object.assign(board(), { gaveUp: true })),
    reveal: () =>
      game.send(account, 'revealWord').then(() => Object.assign(model, { isRevealed: true, revealer: account })),
    submit: () => submit(WORD),
    lie: () => submit('moist'),
    check: async () =>
      model.isRevealed &&
      mode === 'relayed' &&
      game.send(account, 'checkProof', ...(await relayerProof(fhe, game, [WORD]))),
    mint: async () => factory.send(account, 'mint', game.address, await guessProofs(fhe, seat)),
    midnight: () => fhe.nextDay().then(() => Object.assign(model, { isDayOver: mode === 'daily' })),
  };
}

const isFinished = (board) => Boolean(board && (board.claimed || board.gaveUp || board.rows.length === 6));

function mayBePublic({ mode, host, model }) {
  if (!model.isRevealed) return false;
  if (mode === 'daily') return model.isDayOver;
  return mode === 'challenge' ? model.revealer === host : [...model.boards.values()].every(isFinished);
}

function hasEarnedWin({ mode, host, model }, account) {
  const { claimed, rows = [] } = model.boards.get(account) ?? {};
  const isFair = mode !== 'challenge' && account !== host && model.word === WORD;
  return isFair && claimed?.word === WORD && !claimed.isLate && rows.every(({ word }) => word !== 'qqqqq');
}

/** Single calls, and runs of them that get a game somewhere. */
const steps = fc.oneof(
  fc.constantFrom(...Object.keys(actionsFor({}, undefined))).map((name) => [name]),
  fc.constantFrom(
    ['submit', 'join', 'right', 'claim'],
    ['reveal', 'check', 'mint', 'mint'],
    ['midnight', 'reveal', 'mint'],
    ['join', 'giveUp', 'reveal'],
    Array(6).fill('wrong'),
  ),
);

test.each(['solo', 'daily', 'relayed', 'challenge'])(
  'in %s games, nobody is allowed on a word early, and gamesWon never exceeds the proven wins',
  async (mode) => {
    const seen = { reveals: 0, wins: 0 };
    const sequences = fc.array(fc.tuple(fc.constantFrom(0, 0, 0, 1, 2), steps), { minLength: 4, maxLength: 8 });
    const honest = [
      [0, ['submit', 'right', 'claim', 'midnight', 'reveal', 'check', 'mint', 'mint']],
      [1, ['reveal', 'mint']],
    ];
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(0, 0, 2), sequences, async (start, sequence) => {
        const accounts = [await fhe.createAccount(), await fhe.createAccount(), fhe.relayer];
        const table = await setUp(mode, accounts, accounts[start]);
        const before = await Promise.all(accounts.map(({ address }) => factory.read('gamesWon', address)));
        for (const [offset, name] of sequence.flatMap(([who, names]) => names.map((one) => [who, one]))) {
          await Promise.resolve(actionsFor(table, accounts[(start + offset) % 3])[name]()).catch((error) => {
            if (!(error instanceof BaseError && /reverted/.test(error.shortMessage))) throw error;
          });

          const { index, word } = await table.game.read('getGame');
          for (const [position, account] of accounts.entries()) {
            const mayKnow =
              mayBePublic(table) ||
              account === table.host ||
              (mode === 'challenge' && isFinished(table.model.boards.get(account)));
            for (const handle of mayKnow ? [] : [index, word])
              expect(await testHost.isAllowed(fhe, handle, account.address)).toBe(false);
            const minted = Number((await factory.read('gamesWon', account.address)) - before[position]);
            expect(minted).toBeLessThanOrEqual(Number(hasEarnedWin(table, account)));
            seen.wins += minted;
          }
          seen.reveals += Number(table.model.isRevealed);
        }
      }),
      { numRuns: 9, examples: [[0, honest]], endOnFailure: true },
    );
    // The properties hold trivially on sequences that get nowhere.
    expect([seen.reveals > 0, seen.wins > 0]).toEqual([true, mode !== 'challenge']);
  },
);
