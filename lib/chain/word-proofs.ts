import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import type { Hex } from 'viem';
import { encodeWord, type Word } from '../game/word';
import { DICTIONARY } from '../game/words/dictionary';

/** More words to a page make the tree quicker to build, and each proof longer. */
const WORDS_PER_PAGE = 16;

/** Above every packed word. */
const END_OF_WORDS = 2 ** 25;

/** `WordLists.Page`: the dictionary's words in a range, and the proof that there are no others. */
export interface DictionaryPage {
  from: number;
  to: number;
  words: number[];
  proof: Hex[];
}

type PageLeaf = [from: number, to: number, words: number[]];

let dictionary: { pages: PageLeaf[]; tree: StandardMerkleTree<PageLeaf> } | undefined;

function dictionaryTree(): NonNullable<typeof dictionary> {
  if (dictionary) return dictionary;
  const packed = DICTIONARY.map(encodeWord).sort((a, b) => a - b);
  const pages: PageLeaf[] = [];
  for (let start = 0; start < packed.length; start += WORDS_PER_PAGE) {
    const end = start + WORDS_PER_PAGE;
    pages.push([pages.at(-1)?.[1] ?? 0, packed[end] ?? END_OF_WORDS, packed.slice(start, end)]);
  }
  dictionary = { pages, tree: StandardMerkleTree.of(pages, ['uint32', 'uint32', 'uint32[]']) };
  return dictionary;
}

export const dictionaryRoot = (): Hex => dictionaryTree().tree.root as Hex;

/** The page where a packed word is, or would be. */
export function dictionaryPage(packed: number): DictionaryPage {
  const { pages, tree } = dictionaryTree();
  const page = pages.find(([, to]) => packed < to);
  if (!page) throw new RangeError('A packed word has 25 bits.');
  const [from, to, words] = page;
  return { from, to, words, proof: tree.getProof(page) as Hex[] };
}

/** The Merkle tree of (index, packed word) for a list of answers. */
export function answersTree(answers: readonly Word[]): { root: Hex; proofAt(index: number): Hex[] } {
  const tree = StandardMerkleTree.of(
    answers.map((word, index) => [index, encodeWord(word)]),
    ['uint16', 'uint32'],
  );
  return { root: tree.root as Hex, proofAt: (index) => tree.getProof(index) as Hex[] };
}
