import type { Address, Hex } from 'viem';
import { hexToBytes, slice, toHex, zeroAddress } from 'viem';
import { FIRST_ANSWERS } from '../../../game/generated/first-answers';
import type { Word } from '../../../game/word';
import { encodeWord } from '../../../game/word';
import type { Circuits, Creation, Part } from '../blueprint';
import { creationOf } from '../blueprint';
import { LIST_ROOTS } from '../generated/list-roots';

// The first release made its contracts by plain CREATE, and stored five words in each leaf. Its deployments can still
// be played and checked, and a deployment that was cut short can be finished.

/**
 * The first release's code, by contract name. The game has no creation code of its own, because its runtime code lies
 * within the factory's creation code.
 */
export type FirstReleaseCode = Record<
  string,
  { creation?: Hex; runtime: { start: number; length: number }; immutables: number[] }
>;

/** The leaves of the first release's word table. With n leaves, leaf k holds words k, k + n, k + 2n, and so on. */
export function firstReleaseLeaves(answers: readonly Word[] = FIRST_ANSWERS): bigint[] {
  const leaves = Array.from({ length: Math.ceil(answers.length / 5) }, () => 0n);
  for (const [index, word] of answers.entries()) {
    const leaf = index % leaves.length;
    const lane = Math.floor(index / leaves.length);
    leaves[leaf] = (leaves[leaf] ?? 0n) | (BigInt(encodeWord(word)) << BigInt(25 * lane));
  }
  return leaves;
}

/** The creation data that the first release sent for a part. Only the factory needs the addresses in `made`. */
export function firstReleaseCreation(
  code: FirstReleaseCode,
  part: Part,
  { table, scorer }: Circuits,
  made: { answerTable?: Address; scorer?: Address; relayer: Address },
): Creation {
  const create = (contract: string, types?: string, values?: unknown[]): Creation =>
    creationOf(contract, code[contract]?.creation ?? '0x', types, values);
  if (part === 'answerTable') return create(table, 'uint16', [FIRST_ANSWERS.length]);
  if (part !== 'factory') return create(part === 'scorer' ? scorer : 'PermitRevoker');
  const factoryArgs = [
    made.answerTable ?? zeroAddress,
    made.scorer ?? zeroAddress,
    LIST_ROOTS[1].answers,
    LIST_ROOTS[1].dictionary,
    made.relayer,
  ];
  return create('FHEordleFactory', 'address, address, bytes32, bytes32, address', factoryArgs);
}

/** Whether code on chain is a contract's runtime code, ignoring the immutables that its constructor filled in. */
export function matchesRuntimeCode(code: FirstReleaseCode, contract: string, onChain: Hex): boolean {
  const { creation = code.FHEordleFactory?.creation, runtime, immutables = [] } = code[contract] ?? {};
  if (!creation || !runtime) return false;
  const masked = hexToBytes(onChain);
  for (const start of immutables) masked.fill(0, start, start + 32);
  return toHex(masked) === slice(creation, runtime.start, runtime.start + runtime.length);
}
