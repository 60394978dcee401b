import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { toHandle } from '../../lib/fhe/handle';
import { encodeWord, packLanes } from '../../lib/game/word';
import { replayable } from '../support/contracts/replay';
import { factoryOf, startSolo } from '../support/contracts/solo';
import { revertOf, startFheChain } from '../support/fhe-chain';
import { COLOUR_CASES, referenceScore, wordPairs } from '../support/words';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain();
});
afterAll(() => fhe.stop());

const gameOn = async (scorer, word) => startSolo(fhe, await factoryOf(fhe, [word], { table: 'AnswerTable', scorer }));

/** The last is the benchmark's, whose figures mean something only if it is exact too. */
const SCORERS = ['PackedScorer', 'MatchingScorer', 'CountingScorer'];

/** The one number that may stand for these colours. Any other bit would be a leak. */
const packColours = (colours) => BigInt(packLanes([...colours].map((mark) => '.YG'.indexOf(mark))));

describe.each(SCORERS.slice(0, 2))('%s on chain', (scorer) => {
  const gameWithWord = (word) => gameOn(scorer, word);

  test.each(['keepGamesWord', 'scoreGamesWord'])("a player cannot borrow the game's word by %s", async (method) => {
    const player = await fhe.createAccount();
    const factory = await factoryOf(fhe, ['crane'], { table: 'AnswerTable', scorer });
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

  test('bits above the five letters change nothing, and are not kept', async () => {
    const board = await gameWithWord('abbey');
    await board.sendPacked(encodeWord('babes') | (0x7f << 25));
    const { letters, colours } = (await board.game.read('getBoard', board.player.address)).rows[0];
    expect(await fhe.readRaw(colours)).toBe(packColours('YYGG.'));
    expect(await fhe.readRaw(letters)).toBe(BigInt(encodeWord('babes')));
  });

  test('an encrypted guess with no pad is scored too', async () => {
    const { game, player, colours } = await gameWithWord('speed');
    await game.send(player, 'guessWord', await fhe.encrypt(player, 'uint32', encodeWord('erase')), 0);
    expect(await colours(0)).toBe('Y..YY');
  });
});

describe.each(SCORERS)('the tasks that %s ordered, run again', (scorer) => {
  let scoreByCircuit;
  beforeAll(async () => {
    const { game, player, created } = await gameOn(scorer, 'crane');
    const pad = await fhe.encrypt(player, 'uint32', 0);
    const input = pad.handle ?? toHandle((pad.batch?.[0] ?? pad).ctHash);
    const guessed = await game.send(player, 'guessWord', pad, 0);
    const run = await replayable(fhe, [...(await fhe.tasksOf(created)), ...(await fhe.tasksOf(guessed))]);
    const { word } = await game.read('getGame');
    const colours = await game.read('getGuess', player.address, 0);

    scoreByCircuit = (secret, guess) => run({ [word]: BigInt(secret), [input]: BigInt(guess >>> 0) }).get(colours);
  });

  test('are right for every pair of words in three letters', () => {
    const words = Array.from({ length: 3 ** 5 }, (_, n) =>
      [...n.toString(3).padStart(5, '0')].map((digit) => [0, 15, 25][digit]),
    );
    const wrong = words.flatMap((word) =>
      words.filter(
        (guess) => scoreByCircuit(packLanes(word), packLanes(guess)) !== packColours(referenceScore(word, guess)),
      ),
    );
    expect(wrong).toEqual([]);
  });

  test('are right for any letters', () =>
    fc.assert(
      fc.property(
        wordPairs,
        ([word, guess]) =>
          scoreByCircuit(encodeWord(word), encodeWord(guess)) === packColours(referenceScore(word, guess)),
      ),
      { numRuns: 10_000 },
    ));

  test('answer a code past Z as absent, whatever the high bits hold', () => {
    const five = (codes) => fc.array(fc.constantFrom(...codes), { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(five([0, 10, 15, 25]), five([0, 10, 15, 25, 26, 27, 30, 31]), fc.nat(127), (word, guess, high) => {
        return (
          scoreByCircuit(packLanes(word), packLanes(guess) | (high << 25)) === packColours(referenceScore(word, guess))
        );
      }),
      { numRuns: 5000 },
    );
  });
});
