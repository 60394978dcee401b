import { encodeAbiParameters, type Hex, keccak256, zeroHash } from 'viem';
import { encodeWord, type Word } from '../game/word';

const WORDS_PER_LEAF = 5;
const WORD_WIDTH = 25;

export const countLeaves = (answers: readonly Word[]): number => Math.ceil(answers.length / WORDS_PER_LEAF);

/** Packs answers as `AnswerTable.load` takes them: of n leaves, leaf k holds words k, k + n, and so on. */
export function packLeaves(answers: readonly Word[]): bigint[] {
  const leaves = Array.from({ length: countLeaves(answers) }, () => 0n);
  for (const [index, word] of answers.entries()) {
    const [leaf, lane] = [index % leaves.length, Math.floor(index / leaves.length)];
    leaves[leaf] = (leaves[leaf] ?? 0n) | (BigInt(encodeWord(word)) << BigInt(lane * WORD_WIDTH));
  }
  return leaves;
}

/** What `AnswerTable.listHash` is, once these answers are loaded. */
export function listHash(answers: readonly Word[]): Hex {
  const layout = [{ type: 'bytes32' }, { type: 'uint128' }] as const;
  return packLeaves(answers).reduce<Hex>(
    (hash, leaf) => keccak256(encodeAbiParameters(layout, [hash, leaf])),
    zeroHash,
  );
}
