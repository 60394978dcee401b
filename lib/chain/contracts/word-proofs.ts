import { SimpleMerkleTree } from '@openzeppelin/merkle-tree';
import { encodeAbiParameters, type Hex, keccak256, parseAbiParameters } from 'viem';
import { DICTIONARY } from '../../game/generated/dictionary';
import { encodeWord, type Word } from '../../game/word';

/** More words to a page make the tree quicker to build, and each proof longer. */
const WORDS_PER_PAGE = 16;

/** A number that is greater than every packed word. */
const END_OF_WORDS = 2 ** 25;

/** The dictionary's words in a range, and the proof that the range has no others. It mirrors `WordLists.Page`. */
export interface DictionaryPage {
  from: number;
  to: number;
  words: number[];
  proof: Hex[];
}

type PageLeaf = [from: number, to: number, words: number[]];

const PAGE_LEAF = parseAbiParameters('uint32 from, uint32 to, uint32[] words');
const ANSWER_LEAF = parseAbiParameters('uint16 index, uint32 word');

/**
 * Builds OpenZeppelin's standard tree from leaves that are already ABI-encoded. `StandardMerkleTree` gives the same
 * tree, but its own encoder takes a second over the dictionary.
 */
const standardTree = (leaves: readonly Hex[]): SimpleMerkleTree =>
  SimpleMerkleTree.of(leaves.map((leaf) => keccak256(keccak256(leaf))));

/** A dictionary's Merkle tree, and the page where any packed word is or would be. */
export interface DictionaryTree {
  root: Hex;
  pageOf(packed: number): DictionaryPage;
}

/** Builds the Merkle tree of a dictionary, whose leaves are pages of sorted, packed words. */
export function dictionaryTree(dictionary: readonly Word[]): DictionaryTree {
  const sorted = dictionary.map(encodeWord).sort((a, b) => a - b);
  const pages: PageLeaf[] = [];
  for (let start = 0; start < sorted.length; start += WORDS_PER_PAGE) {
    const end = start + WORDS_PER_PAGE;
    pages.push([pages.at(-1)?.[1] ?? 0, sorted[end] ?? END_OF_WORDS, sorted.slice(start, end)]);
  }
  const tree = standardTree(pages.map((page) => encodeAbiParameters(PAGE_LEAF, page)));
  return {
    root: tree.root as Hex,
    pageOf(packed) {
      const index = pages.findIndex(([, to]) => packed < to);
      const page = pages[index];
      if (!page) throw new RangeError('A packed word has 25 bits.');
      const [from, to, words] = page;
      return { from, to, words, proof: tree.getProof(index) as Hex[] };
    },
  };
}

let listedTree: DictionaryTree | undefined;

/** The page where a packed word is, or would be, in the dictionary. */
export function dictionaryPage(packed: number): DictionaryPage {
  listedTree ??= dictionaryTree(DICTIONARY);
  return listedTree.pageOf(packed);
}

/** The Merkle tree of (index, packed word) for a list of answers. */
export function answersTree(answers: readonly Word[]): { root: Hex; proofAt(index: number): Hex[] } {
  const tree = standardTree(answers.map((word, index) => encodeAbiParameters(ANSWER_LEAF, [index, encodeWord(word)])));
  return { root: tree.root as Hex, proofAt: (index) => tree.getProof(index) as Hex[] };
}
