// A draw costs an FHE task for each leaf of the answer table. This module orders the answers so that each leaf can
// hold many of them. `table-layout.ts` defines leaves, lanes and buckets.

import {
  type BucketFormat,
  LEAVES_PER_BUCKET,
  lanesOf,
  ROTATIONS,
  rotate,
  WIDTHS,
} from '../../lib/chain/contracts/table-layout';
import { encodeWord, type Word } from '../../lib/game/word';

/**
 * A run is a word, followed by the words that are close enough to share a leaf that has it as the base. Returns the runs
 * that have enough words to fill a leaf.
 */
function runsOf(words: readonly Word[], { width, rotation }: BucketFormat): Word[][] {
  const sorted = words
    .map((word) => ({ word, value: rotate(encodeWord(word), rotation) }))
    .sort((a, b) => a.value - b.value);
  let end = 0;
  return sorted.flatMap(({ value }, start) => {
    while ((sorted[end]?.value ?? Number.POSITIVE_INFINITY) < value + 2 ** width) end++;
    return end - start >= lanesOf(width) ? [sorted.slice(start, end).map(({ word }) => word)] : [];
  });
}

/**
 * Fills a bucket's leaves with the words that are hardest to place, which have the lowest `ease`. Returns undefined if
 * too few words fit the format.
 */
function bucketOf(
  words: readonly Word[],
  format: BucketFormat,
  ease: (words: readonly Word[]) => number,
): Word[][] | undefined {
  const lanes = lanesOf(format.width);
  const hardestOf = (run: Word[]): Word[] => {
    const chosen = new Set(run.toSorted((a, b) => ease([a]) - ease([b])).slice(0, lanes));
    return run.filter((word) => chosen.has(word));
  };
  const runs = runsOf(words, format).map((run) => ({ run, rank: ease(hardestOf(run)) }));
  const taken = new Set<Word>();
  const leaves: Word[][] = [];
  for (const { run } of runs.sort((a, b) => a.rank - b.rank)) {
    const leaf = hardestOf(run.filter((word) => !taken.has(word)));
    if (leaf.length < lanes) continue;
    for (const word of leaf) taken.add(word);
    leaves.push(leaf);
    if (leaves.length === LEAVES_PER_BUCKET) return leaves;
  }
  return undefined;
}

/**
 * Orders the answers greedily. Each step fills the densest bucket that can still be filled, and prefers the words that
 * the fewest other leaves could take.
 */
export function inTableOrder(answers: readonly Word[]): Word[] {
  const formats = WIDTHS.slice(0, -1).flatMap((width) => ROTATIONS.map((rotation) => ({ width, rotation })));
  const order: Word[] = [];
  for (let left = answers; ; ) {
    const chances = new Map<Word, number>();
    for (const format of formats.filter(({ width }) => width < 17)) {
      for (const word of new Set(runsOf(left, format).flat()))
        chances.set(word, (chances.get(word) ?? 0) + (lanesOf(format.width) - 5) ** 2);
    }
    const ease = (words: readonly Word[]): number => words.reduce((sum, word) => sum + (chances.get(word) ?? 0), 0);
    let bucket: Word[][] | undefined;
    for (const width of WIDTHS.slice(0, -1)) {
      bucket ??= ROTATIONS.flatMap((rotation) => [bucketOf(left, { width, rotation }, ease) ?? []])
        .filter(({ length }) => length > 0)
        .sort((a, b) => ease(a.flat()) - ease(b.flat()))[0];
    }
    if (!bucket) return [...order, ...left];
    const leaves = bucket;
    order.push(...(leaves[0] ?? []).flatMap((_, lane) => leaves.flatMap((leaf) => leaf[lane] ?? [])));
    const placed = new Set(order);
    left = left.filter((word) => !placed.has(word));
  }
}
