// Neighbours in a sorted list of words mostly begin alike. So each word is stored as the number of letters that it shares
// with the one before, and then the rest of it. That halves the dictionary, which every page must load.

/** Packs sorted words: `abbey` and `abbot` become `0abbey` and `3ot`. */
export function packWords(words: readonly string[]): string[] {
  return words.map((word, index) => {
    const shared = [...word].findIndex((letter, position) => letter !== words[index - 1]?.[position]);
    return shared + word.slice(shared);
  });
}

/** Reads a text of what {@link packWords} gave, which may be broken into lines between words. */
export function unpackWords(text: string): string[] {
  let word = '';
  return (text.match(/\d[a-z]+/g) ?? []).map((packed) => {
    word = word.slice(0, Number(packed[0])) + packed.slice(1);
    return word;
  });
}
