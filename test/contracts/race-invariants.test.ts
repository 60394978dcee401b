// Random calls on a race by random accounts. A model that shares no code with the contracts says which of them must
// succeed, who may know what, and how the racers rank.

import fc from 'fast-check';
import { BaseError } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { guessProofs } from '../support/contracts/modes';
import { createRace, joinRace, seatArguments, signedPads } from '../support/contracts/races';
import { boardOf, factoryOf, NONCE, secretsOf } from '../support/contracts/solo';
import { startFheChain, testHost } from '../support/fhe-chain';

const WORD = 'crane';
const DURATION = 86_400;

let fhe, factory, accounts;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
  factory = await factoryOf(fhe, [WORD]);
  accounts = [await fhe.createAccount(), await fhe.createAccount(), await fhe.createAccount(), fhe.relayer];
});
afterAll(() => fhe.stop());

const isSettled = (board) => board.guesses > 0 || board.gaveUp;
const isFinished = (board) => isSettled(board) || board.rows.length === 6;
const isOver = ({ isLate, seats, boards }) =>
  isLate || (boards.size === seats && [...boards.values()].every(isFinished));
const hasEmptySeat = (model) => !isOver(model) && model.boards.size < model.seats;
const newBoard = () => ({ rows: [], guesses: 0, gaveUp: false, isShown: false });

/** Each action says whether the model allows it, makes the real call, and says what a success changes. */
function actionsFor({ game, secret, model }, account) {
  const seat = boardOf(fhe, game, account);
  const board = model.boards.get(account);
  const guess = (word) => ({
    isAllowed: board && !isFinished(board) && !model.isLate,
    call: () => seat.guess(word),
    apply: () => board.rows.push(word),
  });
  const lastRow = (board?.rows.length ?? 0) - 1;
  return {
    join: {
      isAllowed: !board && hasEmptySeat(model),
      call: () => joinRace(fhe, factory, secret, { account }),
      apply: () => model.boards.set(account, newBoard()),
    },
    copyTicket: {
      isAllowed: false,
      async call() {
        const other = accounts.find((candidate) => candidate !== account);
        await factory.send(account, 'joinRace', ...(await seatArguments(fhe, factory, secret, other)), NONCE);
      },
    },
    right: guess(WORD),
    wrong: guess('books'),
    claim: {
      isAllowed: board && !isSettled(board) && board.rows.at(-1) === WORD,
      call: async () =>
        game.send(account, 'claimWin', Math.max(lastRow, 0), lastRow < 0 ? '0x' : await seat.signedColours(lastRow)),
      apply: () => Object.assign(board, { guesses: board.rows.length }),
    },
    giveUp: {
      isAllowed: board && !isSettled(board),
      call: () => game.send(account, 'giveUp'),
      apply: () => Object.assign(board, { gaveUp: true }),
    },
    close: {
      isAllowed: account === accounts[0] && hasEmptySeat(model),
      call: () => game.send(account, 'closeSeats'),
      apply: () => Object.assign(model, { seats: model.boards.size }),
    },
    reveal: {
      isAllowed: isOver(model) && !model.isRevealed,
      call: () => game.send(account, 'revealWord'),
      apply: () => Object.assign(model, { isRevealed: true }),
    },
    show: {
      isAllowed: isOver(model) && lastRow >= 0 && !board.isShown,
      call: async () => game.send(account, 'showBoard', await signedPads(fhe, seat)),
      apply: () => Object.assign(board, { isShown: true }),
    },
    mint: {
      isAllowed: false,
      call: async () => factory.send(account, 'mint', game.address, await guessProofs(fhe, seat)),
    },
    deadline: {
      isAllowed: true,
      call: () => fhe.travel(DURATION),
      apply: () => Object.assign(model, { isLate: true }),
    },
  };
}

async function succeeds(call) {
  try {
    await call();
    return true;
  } catch (error) {
    if (error instanceof BaseError && /reverted/.test(error.shortMessage)) return false;
    throw error;
  }
}

async function expectAsModelled({ game, model }) {
  const boards = [...model.boards.values()];
  const counts = boards.map(({ guesses }) => guesses).filter(Boolean);
  expect(await game.read('getRace')).toMatchObject({
    isOver: isOver(model),
    racers: boards.map(({ rows, guesses }) => ({
      rowCount: rows.length,
      guesses,
      place: counts.toSorted().indexOf(guesses) + 1,
    })),
  });
  const { index, word } = await game.read('getGame');
  for (const account of accounts) {
    const rivals = [...model.boards.keys()].filter((other) => other !== account);
    const rivalBoards = await Promise.all(rivals.map(({ address }) => game.read('getBoard', address)));
    const newest = rivalBoards.flatMap((board) => secretsOf(board).slice(-3));
    for (const handle of model.isRevealed ? newest : [index, word, ...newest])
      expect(await testHost.isAllowed(fhe, handle, account.address)).toBe(false);
  }
}

/** Single calls, and runs of them that get a race somewhere. */
const steps = fc.oneof(
  fc
    .constantFrom(
      'join',
      'copyTicket',
      'right',
      'wrong',
      'claim',
      'giveUp',
      'close',
      'reveal',
      'show',
      'mint',
      'deadline',
    )
    .map((name) => [name]),
  fc.constantFrom(
    ['join', 'right', 'claim'],
    ['join', 'wrong', 'right', 'claim', 'reveal'],
    ['join', 'giveUp', 'reveal'],
    ['reveal', 'show', 'mint'],
    ['join', ...Array(6).fill('wrong'), 'reveal'],
  ),
);

test('in a race, just the calls that the rules allow succeed, and nobody is allowed on the word or a rival early', async () => {
  const succeeded = new Set();
  const sequences = fc.array(fc.tuple(fc.constantFrom(0, 0, 1, 1, 2, 3), steps), { minLength: 4, maxLength: 8 });
  const honest = [
    [1, ['join', 'wrong', 'giveUp']],
    [0, ['right', 'claim', 'reveal', 'close', 'reveal', 'show', 'deadline']],
  ];
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(2, 3), sequences, async (seats, sequence) => {
      const { game, secret } = await createRace(fhe, factory, accounts[0], { seats, duration: DURATION });
      const model = { seats, isLate: false, isRevealed: false, boards: new Map([[accounts[0], newBoard()]]) };
      const race = { game, secret, model };
      for (const [who, name] of sequence.flatMap(([account, names]) => names.map((one) => [account, one]))) {
        const { isAllowed, call, apply } = actionsFor(race, accounts[who])[name];
        expect({ name, succeeded: await succeeds(call) }).toEqual({ name, succeeded: Boolean(isAllowed) });
        if (isAllowed) {
          apply();
          succeeded.add(name);
        }
        await expectAsModelled(race);
      }
    }),
    { numRuns: 9, examples: [[3, honest]], endOnFailure: true },
  );
  // The properties hold trivially on sequences that get nowhere.
  expect([...succeeded].sort()).toEqual([
    'claim',
    'close',
    'deadline',
    'giveUp',
    'join',
    'reveal',
    'right',
    'show',
    'wrong',
  ]);
});
