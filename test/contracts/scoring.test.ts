import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lettersOf, paint, queryOf, WIN } from '../../lib/game/query';
import { encodeWord, packLanes, unpackLanes } from '../../lib/game/word';
import { tasksSince } from '../support/contracts/pool';
import { replayable } from '../support/contracts/replay';
import { ALL_ABSENT, factoryOf, NONCE, startSolo } from '../support/contracts/solo';
import { revertOf, startFheChain } from '../support/fhe-chain';
import { COLOUR_CASES, pattern, referenceScore, wordPairs } from '../support/words';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain();
});
afterAll(() => fhe.stop());

const gameOn = async (scorer, word) => startSolo(fhe, await factoryOf(fhe, [word], { table: 'AnswerTable', scorer }));

/** The last is the benchmark's, whose figures mean something only if it is exact too. */
const SCORERS = ['PackedScorer', 'MatchingScorer', 'CountingScorer'];

const FIRST_THRESHOLD = 29n;
const LETTER_BITS = 2n ** 25n - 1n;

const five = (arbitrary) => fc.array(arbitrary, { minLength: 5, maxLength: 5 });
const codesOf = (word) => unpackLanes(encodeWord(word));
const queryWith = (guess, thresholds) => BigInt(packLanes(guess)) | (BigInt(packLanes(thresholds)) << FIRST_THRESHOLD);

/** The query of any five codes, by the rule in `Queries.sol`. */
const honestQuery = (guess) =>
  queryWith(
    guess,
    guess.map((code, position) => 3 + guess.slice(0, position).filter((other) => other === code).length),
  );

describe.each(SCORERS.slice(0, 2))('%s on chain', (scorer) => {
  const gameWithWord = (word) => gameOn(scorer, word);

  test.each(['keepGamesWord', 'scoreGamesPad'])("nobody can borrow a game's secret by %s", async (method) => {
    const player = await fhe.createAccount();
    const factory = await factoryOf(fhe, ['crane'], { table: 'AnswerTable', scorer });
    await factory.send(player, 'stockWord');
    const borrower = await fhe.deploy(player, 'ScorerBorrower');
    expect(await revertOf(borrower.send(player, method, factory.address))).toBe('CallerNotAllowed');
  });

  test.each(COLOUR_CASES)('%s answers %s with %s', async (word, guess, colours) => {
    const board = await gameWithWord(word);
    await board.guess(guess);
    expect(await board.colours(0)).toBe(colours);
  });

  test('words that repeat letters score as the reference does', () =>
    fc.assert(
      fc.asyncProperty(wordPairs, async ([word, guess]) => {
        const board = await gameWithWord(word);
        await board.guess(guess);
        expect(await board.colours(0)).toBe(referenceScore(word, guess));
      }),
      { numRuns: 25 },
    ));

  test('a query may fill all 64 bits, and those that are no part of it change nothing', async () => {
    const { game, player, read, row, colours } = await gameWithWord('abbey');
    const { handle } = (await read()).pad;
    const noise = ~queryWith(Array(5).fill(31), Array(5).fill(7));
    const padded = BigInt.asUintN(64, (queryOf('babes') | noise) ^ (await fhe.readRaw(handle)));
    await game.send(player, 'guessWord', handle, padded, NONCE);
    expect([(await row(0)).word, await colours(0)]).toEqual(['babes', 'YYGG.']);
  });
});

describe.each(SCORERS)('the tasks that %s ordered, run again', (scorer) => {
  /** Gives the result for a word's codes, and for all 128 bits that are left once the pad is taken off. */
  let resultOf;
  beforeAll(async () => {
    const board = await gameOn(scorer, 'crane');
    await board.guess('moist');
    const run = await replayable(fhe, await tasksSince(fhe, board.created.blockNumber));
    const { word } = await board.game.read('getGame');
    const [{ pad, paddedGuess, result }] = (await board.read()).rows;
    resultOf = (secret, query) => run({ [word]: BigInt(packLanes(secret)), [pad]: query ^ paddedGuess }).get(result);
  });

  /** Whether a result paints the reference's colours, and has no bit but the ten flags. */
  const isExact = (word, guess, result) =>
    pattern(paint(packLanes(guess), result)) === referenceScore(word, guess) && (result & ~ALL_ABSENT) === 0n;

  test('are exact for every pair of words in three codes, and give one result for each row of colours', () => {
    const words = Array.from({ length: 3 ** 5 }, (_, n) =>
      [...n.toString(3).padStart(5, '0')].map((digit) => [0, 15, 31][digit]),
    );
    const wrong = words.flatMap((guess) => {
      const query = honestQuery(guess);
      // Two results for the same colours would tell the player more than the colours do.
      const results = new Map([['GGGGG', WIN]]);
      return words.flatMap((word) => {
        const [colours, result] = [referenceScore(word, guess), resultOf(word, query)];
        if (!results.has(colours)) results.set(colours, result);
        return isExact(word, guess, result) && results.get(colours) === result ? [] : [{ word, guess }];
      });
    });
    expect(wrong).toEqual([]);
  });

  test('are exact for any letters', () =>
    fc.assert(
      fc.property(wordPairs, ([word, guess]) =>
        isExact(codesOf(word), codesOf(guess), resultOf(codesOf(word), queryOf(guess))),
      ),
      { numRuns: 10_000 },
    ));

  test("are exact for codes past Z, whatever the pad's unused bits hold", () => {
    const codes = five(fc.constantFrom(0, 10, 15, 16, 25, 26, 30, 31));
    const unused = ~queryWith(Array(5).fill(31), Array(5).fill(7));
    fc.assert(
      fc.property(codes, codes, fc.bigInt(0n, 2n ** 128n - 1n), (word, guess, noise) =>
        isExact(word, guess, resultOf(word, honestQuery(guess) | (noise & unused))),
      ),
      { numRuns: 5000 },
    );
  });

  test('give only the ten flags under false thresholds, and the true right places', () => {
    const codes = five(fc.constantFrom(0, 15, 31));
    fc.assert(
      fc.property(codes, codes, five(fc.nat(7)), (word, guess, thresholds) => {
        const result = resultOf(word, queryWith(guess, thresholds));
        const misplaced = BigInt(packLanes(guess.map((code, position) => Number(code !== word[position])))) << 4n;
        return (result & ~ALL_ABSENT) === 0n && (result & LETTER_BITS) === misplaced;
      }),
      { numRuns: 3000 },
    );
  });
});

test('a game and the client read the same word from a query, or both find its thresholds false', async () => {
  const reader = await fhe.deploy(await fhe.createAccount(), 'QueryReader');
  const guesses = fc.sample(five(fc.constantFrom(0, 1, 25, 31)), 150);
  const honest = guesses.map(honestQuery);
  // Each of the thresholds' 15 bits is flipped in turn.
  const dishonest = honest.map((query, n) => query ^ (1n << (FIRST_THRESHOLD + BigInt(5 * (n % 5) + (n % 3)))));
  expect(honest.map(lettersOf)).toEqual(guesses.map(packLanes));
  expect(await reader.read('wordsOf', honest)).toEqual(guesses.map(packLanes));
  expect(new Set(dishonest.map(lettersOf))).toEqual(new Set([undefined]));
  expect(new Set(await reader.read('wordsOf', dishonest))).toEqual(new Set([Number(LETTER_BITS)]));
});
