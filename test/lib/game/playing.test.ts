import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { COLOURS, score } from '../../../lib/game/colours';
import { dayOf, endOfDay, formatCountdown } from '../../../lib/game/day';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { hardModeViolation } from '../../../lib/game/hard-mode';
import { patternOf, reviewGame } from '../../../lib/game/review';
import { shareText } from '../../../lib/game/share';
import { stillPossible } from '../../../lib/game/solver';
import { statisticsOf } from '../../../lib/game/statistics';
import { describeGuessFault } from '../../../lib/wording/guess';
import { wordPairs } from '../../support/words';

const rowsFor = (word, ...guesses) => guesses.map((guess) => ({ word: guess, colours: score(word, guess) }));

afterEach(() => {
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

describe('hard mode', () => {
  test.each([
    ['cynic', ['cecum'], 'candy', 'the guess needs two Cs'],
    ['cynic', ['cecum'], 'occur', 'letter 1 must be C'],
    ['crane', ['moist', 'bleak'], 'mould', 'the guess needs the letter E'],
    ['mamma', ['mommy'], 'gamma', 'letter 1 must be M'],
    ['geese', ['eerie'], 'tease', 'the guess needs 3 Es'],
  ])('with %s, after %j, %s is refused: %s', (word, guesses, guess, reason) => {
    expect(describeGuessFault(hardModeViolation(guess, rowsFor(word, ...guesses)))).toBe(`Hard mode: ${reason}`);
  });

  test('an absent letter may be tried again, and the word itself is always allowed', () => {
    expect(hardModeViolation('cecum', rowsFor('cynic', 'cecum'))).toBeUndefined();
    fc.assert(fc.property(wordPairs, ([word, guess]) => hardModeViolation(word, rowsFor(word, guess)) === undefined));
  });
});

test.each([
  [{ title: '12', rows: rowsFor('crane', 'nanny', 'crane') }, 'FHEordle 12 2/6\n\n⬛🟨⬛🟩⬛\n🟩🟩🟩🟩🟩'],
  [
    { title: 'Solo', rows: rowsFor('crane', 'nanny'), isHard: true, isHighContrast: true },
    'FHEordle Solo X/6*\n\n⬛🟦⬛🟧⬛',
  ],
])('shared result %# has its heading, and squares alone', (shared, text) => {
  expect(shareText(shared)).toBe(text);
});

describe('statistics', () => {
  const onDays = (...days) => days.map((day) => ({ day, guesses: 3 }));

  test('count games, wins and streaks', () => {
    const results = [3, 4, 4, null, 1].map((guesses) => ({ day: null, guesses }));
    expect(statisticsOf(results, 0)).toEqual({
      played: 5,
      winRate: 80,
      streak: 1,
      bestStreak: 3,
      histogram: [1, 0, 1, 2, 0, 0],
    });
    expect(statisticsOf([], 0)).toMatchObject({ played: 0, winRate: 0, streak: 0 });
  });

  test('a missed day starts the streak again, and the best streak stays', () => {
    expect(statisticsOf(onDays(1, 2, 3, 5), 5)).toMatchObject({ streak: 1, bestStreak: 3 });
    expect([4, 5].map((today) => statisticsOf(onDays(1, 2, 3), today).streak)).toEqual([3, 0]);
  });

  test('days count in their own order, and each once', () => {
    expect(statisticsOf([...onDays(2, 1, 3), { day: 3, guesses: null }], 3)).toMatchObject({ played: 3, streak: 3 });
  });
});

test.each(['America/New_York', 'Pacific/Kiritimati', 'Australia/Lord_Howe'])(
  'in %s, no Daily is skipped or repeated when the clocks change',
  (zone) => {
    vi.stubEnv('TZ', zone);
    const start = Date.UTC(2027, 0, 1) / 1000;
    const days = Array.from({ length: 365 * 24 }, (_, hour) => dayOf(start + hour * 3600) - dayOf(start));
    expect(days).toEqual(days.map((_, hour) => Math.floor(hour / 24)));
    const moment = Date.UTC(2027, 2, 14, 6, 59, 30) / 1000;
    expect(formatCountdown(endOfDay(dayOf(moment)) - moment)).toBe('17:00:30');
  },
);

describe('the review', () => {
  test('scores as the game does', () => {
    const slowly = (word, guess) => score(word, guess).reduce((sum, colour) => sum * 3 + COLOURS.indexOf(colour), 0);
    fc.assert(
      fc.property(wordPairs, (pair) => patternOf(...pair) === slowly(...pair)),
      { numRuns: 3000 },
    );
  });

  test('counts what was left, and each sharper guess really leaves fewer, within hard mode', () => {
    const rows = rowsFor('light', 'fuzzy', 'might', 'night', 'light');
    const review = reviewGame({ word: 'light', rows, isHard: true });
    expect(review.rows.map(({ left }) => left)).toEqual(
      rows.map((_, index) => stillPossible(ANSWERS, rows.slice(0, index + 1)).length),
    );
    expect(review.rows.map(({ better }) => better !== null)).toEqual([true, true, true, false]);
    for (const [index, { left, better }] of review.rows.slice(0, 3).entries()) {
      const before = rows.slice(0, index);
      expect(better.left).toBe(stillPossible(ANSWERS, [...before, ...rowsFor('light', better.word)]).length);
      expect([better.left < left, hardModeViolation(better.word, before)]).toEqual([true, undefined]);
    }
  });

  test("starts from the whole dictionary for a Challenge's rare word", () => {
    expect(reviewGame({ word: 'books', rows: rowsFor('books', 'books'), isHard: false })).toEqual({
      start: 12_688,
      rows: [{ word: 'books', left: 1, better: null }],
    });
  });
});
