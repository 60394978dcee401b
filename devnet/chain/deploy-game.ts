import type { Address } from 'viem';
import { answerTableAbi } from '../../lib/chain/abis';
import { answersTree, dictionaryRoot } from '../../lib/chain/word-proofs';
import { encodeWord, type Word } from '../../lib/game/word';
import { confirm, type Deployer, deployContract } from './contract-deployer';

const WORDS_PER_LEAF = 5;
const WORD_WIDTH = 25n;

/** About 11M gas on CoFHE's own host, against the cap of 16.7M for a transaction. */
const LEAVES_PER_TRANSACTION = 140;

export interface GameContracts {
  answerTable: Address;
  factory: Address;
  permitRevoker: Address;
}

/** Packs answers as `AnswerTable.load` takes them. */
export function packLeaves(answers: readonly Word[]): bigint[] {
  return Array.from({ length: Math.ceil(answers.length / WORDS_PER_LEAF) }, (_, leaf) =>
    answers
      .slice(leaf * WORDS_PER_LEAF, (leaf + 1) * WORDS_PER_LEAF)
      .reduceRight((packed, word) => (packed << WORD_WIDTH) | BigInt(encodeWord(word)), 0n),
  );
}

/** Deploys the game on a chain that has a CoFHE host, and loads its answers. `relayer` may be the zero address. */
export async function deployGame(
  deployer: Deployer,
  answers: readonly Word[],
  relayer: Address,
): Promise<GameContracts> {
  const answerTable = await deployContract(deployer, 'AnswerTable', [answers.length]);
  const leaves = packLeaves(answers);
  for (let offset = 0; offset < leaves.length; offset += LEAVES_PER_TRANSACTION) {
    const hash = await deployer.wallet.writeContract({
      address: answerTable,
      abi: answerTableAbi,
      functionName: 'load',
      args: [BigInt(offset), leaves.slice(offset, offset + LEAVES_PER_TRANSACTION)],
    });
    await confirm(deployer, hash);
  }
  return {
    answerTable,
    factory: await deployContract(deployer, 'FHEordleFactory', [
      answerTable,
      answersTree(answers).root,
      dictionaryRoot(),
      relayer,
    ]),
    permitRevoker: await deployContract(deployer, 'PermitRevoker'),
  };
}
