import type { Address } from 'viem';
import { answerTableAbi, factoryAbi } from '../../lib/chain/abis';
import { packLeaves } from '../../lib/chain/answer-leaves';
import { answersTree, dictionaryRoot } from '../../lib/chain/word-proofs';
import type { Word } from '../../lib/game/word';
import type { ShowProgress } from '../progress';
import { confirm, type Deployer, deployContract } from './contract-deployer';

/** About 11M gas on CoFHE's own host, against the cap of 16.7M for a transaction. */
const LEAVES_PER_TRANSACTION = 140;

/** The contracts that hold a deployment's two circuits. */
export interface Circuits {
  table: string;
  scorer: string;
}

export const CIRCUITS = {
  leanest: { table: 'AnswerTable', scorer: 'PackedScorer' },
  fastest: { table: 'FastAnswerTable', scorer: 'MatchingScorer' },
} as const satisfies Record<string, Circuits>;

export interface DeployedGame {
  answerTable: Address;
  factory: Address;
  permitRevoker: Address;
  firstDay: number;
}

/** How a deployment sends its transactions. */
export interface Sender {
  create(contract: string, args?: unknown[]): Promise<Address>;
  load(table: Address, offset: number, leaves: bigint[]): Promise<void>;
}

/** Sends each transaction once, for a chain that nothing can interrupt. */
export function sendAtOnce(deployer: Deployer, show: ShowProgress = () => undefined): Sender {
  return {
    create(contract, args) {
      show(contract);
      return deployContract(deployer, contract, args);
    },
    async load(address, offset, leaves) {
      show(`${offset + leaves.length} leaves of the word table`);
      const call = { address, abi: answerTableAbi, functionName: 'load', args: [BigInt(offset), leaves] } as const;
      await confirm(deployer, await deployer.wallet.writeContract(call));
    },
  };
}

/** Deploys the game on a chain that has an FHE host, and loads its answers. `relayer` may be the zero address. */
export async function deployGame(
  deployer: Deployer,
  answers: readonly Word[],
  relayer: Address,
  circuits: Circuits = CIRCUITS.leanest,
  { create, load }: Sender = sendAtOnce(deployer),
): Promise<DeployedGame> {
  const answerTable = await create(circuits.table, [answers.length]);
  const leaves = packLeaves(answers);
  for (let offset = 0; offset < leaves.length; offset += LEAVES_PER_TRANSACTION)
    await load(answerTable, offset, leaves.slice(offset, offset + LEAVES_PER_TRANSACTION));

  const scorer = await create(circuits.scorer);
  const roots = [answersTree(answers).root, dictionaryRoot()];
  const factory = await create('FHEordleFactory', [answerTable, scorer, ...roots, relayer]);
  const permitRevoker = await create('PermitRevoker');
  const firstDay = await deployer.reader.readContract({ address: factory, abi: factoryAbi, functionName: 'firstDay' });
  return { answerTable, factory, permitRevoker, firstDay };
}
