import fc from 'fast-check';

/** Each case is a word, a guess and its colours. G means correct, Y means present and a dot means absent. */
export const COLOUR_CASES = [
  ['crane', 'nanny', '.Y.G.'],
  ['rebus', 'rules', 'GY.YG'],
  ['rebus', 'geese', '.G.Y.'],
  ['abbey', 'babes', 'YYGG.'],
  ['speed', 'erase', 'Y..YY'],
  ['allow', 'lolly', 'YYG..'],
  ['robot', 'floor', '..YGY'],
  ['those', 'geese', '...GG'],
  ['mamma', 'madam', 'GG.YY'],
  ['crane', 'moist', '.....'],
];

/** Writes a row's colours in the notation of {@link COLOUR_CASES}. */
export const pattern = (colours) =>
  colours.map((colour) => ({ correct: 'G', present: 'Y', absent: '.' })[colour]).join('');

/** Scores by counting, and shares no code with the product. It takes strings or arrays of codes. */
export function referenceScore(word, guess) {
  const positions = [0, 1, 2, 3, 4];
  const misses = positions.filter((i) => word[i] !== guess[i]);
  return positions
    .map((i) => {
      if (word[i] === guess[i]) return 'G';
      const available = misses.filter((j) => word[j] === guess[i]).length;
      const wanted = misses.filter((j) => j <= i && guess[j] === guess[i]).length;
      return wanted <= available ? 'Y' : '.';
    })
    .join('');
}

/** A fast-check arbitrary for two words from one small alphabet, so that most pairs repeat letters. */
export const wordPairs = fc
  .uniqueArray(fc.constantFrom(...'abcdefghijklmnopqrstuvwxyz'), { minLength: 2, maxLength: 6 })
  .chain((letters) => {
    const word = fc.string({ unit: fc.constantFrom(...letters), minLength: 5, maxLength: 5 });
    return fc.tuple(word, word);
  });
