import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { expect, test } from 'vitest';
import { answersTree, dictionaryTree } from '../../../lib/chain/contracts/word-proofs';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { encodeWord } from '../../../lib/game/word';

const WORDS = ANSWERS.slice(0, 50);

test("the answers' tree is OpenZeppelin's standard tree", () => {
  const leaves = WORDS.map((word, index) => [index, encodeWord(word)]);
  const standard = StandardMerkleTree.of(leaves, ['uint16', 'uint32']);
  const { root, proofAt } = answersTree(WORDS);
  expect({ root, proof: proofAt(17) }).toEqual({ root: standard.root, proof: standard.getProof(17) });
});

test("each word's page holds the word, and has a proof that OpenZeppelin's standard tree accepts", () => {
  const { root, pageOf } = dictionaryTree(WORDS);
  const unproven = WORDS.filter((word) => {
    const { from, to, words, proof } = pageOf(encodeWord(word));
    const isInTree = StandardMerkleTree.verify(root, ['uint32', 'uint32', 'uint32[]'], [from, to, words], proof);
    return !isInTree || !words.includes(encodeWord(word));
  });
  expect(unproven).toEqual([]);
});
