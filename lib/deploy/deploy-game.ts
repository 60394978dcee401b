import { randomBytes } from 'node:crypto';
import type { Address, Hex } from 'viem';
import { concat, toHex } from 'viem';
import type { ShowProgress } from '../base/commands/progress';
import type { Circuits, Creation, PlacedCreation } from '../chain/contracts/blueprint';
import { blueprintOf, CIRCUITS, CREATE2_PROXY } from '../chain/contracts/blueprint';
import { answerTableAbi, factoryAbi } from '../chain/contracts/generated/abis';
import { LIST_ROOTS } from '../chain/contracts/generated/list-roots';
import { layoutOf } from '../chain/contracts/table-layout';
import { answersTree } from '../chain/contracts/word-proofs';
import { maxGasOf } from '../chain/send/gas-rules';
import { ANSWERS } from '../game/generated/answers';
import type { Word } from '../game/word';
import { readArtifact } from './builds';
import type { Deployer } from './contract-deployer';
import { confirm } from './contract-deployer';
import type { Plan } from './plan';

/** This many leaves fit in a transaction on the devnet. `deploy` sends fewer where its node says that they do not. */
const LEAVES_PER_TRANSACTION = 96;

export interface DeployedGame {
  answerTable: Address;
  factory: Address;
  permitRevoker: Address;
  firstDay: number;
}

/** How a deployment sends its transactions. */
export interface Sender {
  /** Makes a contract by CREATE2. */
  create(creation: PlacedCreation, salt: Hex): Promise<void>;
  /** Loads the leaves from `offset` up to `end`. */
  load(table: Address, leaves: readonly bigint[], offset: number, end: number): Promise<void>;
}

/** The transaction that makes a contract. */
export function creationRequest({ data }: Creation, salt: Hex): { to: Address; data: Hex } {
  return { to: CREATE2_PROXY, data: concat([salt, data]) };
}

/** Sends each transaction once, for a chain that nothing can interrupt. */
export function sendAtOnce(deployer: Deployer, show: ShowProgress = () => undefined): Sender {
  // Such a chain charges nothing, and takes longer to estimate than to mine.
  const maxGas = async (): Promise<bigint> => maxGasOf(await deployer.reader.getBlock());
  return {
    async create(creation, salt) {
      show(creation.contract);
      const gas = await maxGas();
      await confirm(deployer, await deployer.wallet.sendTransaction({ ...creationRequest(creation, salt), gas }));
    },
    async load(address, leaves, offset, end) {
      show(`${end} of ${leaves.length} leaves of the word table`);
      const args = [BigInt(offset), leaves.slice(offset, end)] as const;
      const gas = await maxGas();
      await confirm(
        deployer,
        await deployer.wallet.writeContract({ address, abi: answerTableAbi, functionName: 'load', args, gas }),
      );
    },
  };
}

export interface PlanOptions {
  answers: readonly Word[];
  /** The relayer's account, or the zero address if there is none. */
  relayer: Address;
  circuits?: Circuits;
  salt?: Hex;
  /** Supplies a contract's creation code, in place of the FHE host's build. */
  codeOf?(contract: string): Hex | undefined;
}

/** Plans a deployment of the game's contracts, whose addresses all follow from one salt. */
export function planGame({ wallet, host }: Deployer, options: PlanOptions): Plan {
  const { answers, relayer, circuits = CIRCUITS.leanest, salt = toHex(randomBytes(32)) } = options;
  const { formats, leaves } = layoutOf(answers);
  const listed = LIST_ROOTS;
  const roots = answers === ANSWERS ? listed : { ...listed, answers: answersTree(answers).root };
  const choices = {
    circuits,
    salt,
    loader: wallet.account.address,
    relayer,
    wordCount: answers.length,
    formats,
    roots,
  };
  const contracts = blueprintOf(choices, options.codeOf ?? ((contract) => readArtifact(contract, host).bytecode));
  return { contracts, salt, leaves };
}

/** Carries a plan out, on a chain that has an FHE host. */
export async function deployPlan(
  deployer: Deployer,
  { contracts, salt, leaves }: Plan,
  { create, load }: Sender = sendAtOnce(deployer),
): Promise<DeployedGame> {
  const answerTable = contracts.answerTable.address;
  const factory = contracts.factory.address;
  await create(contracts.answerTable, salt);
  for (let offset = 0; offset < leaves.length; offset += LEAVES_PER_TRANSACTION)
    await load(answerTable, leaves, offset, Math.min(offset + LEAVES_PER_TRANSACTION, leaves.length));
  for (const part of ['scorer', 'game', 'factory', 'permitRevoker'] as const) await create(contracts[part], salt);
  const firstDay = await deployer.reader.readContract({ address: factory, abi: factoryAbi, functionName: 'firstDay' });
  return { answerTable, factory, permitRevoker: contracts.permitRevoker.address, firstDay };
}

/** Plans and deploys the game with these answers, on a chain that nothing can interrupt. */
export function deployGame(
  deployer: Deployer,
  answers: readonly Word[],
  relayer: Address,
  circuits?: Circuits,
): Promise<DeployedGame> {
  return deployPlan(deployer, planGame(deployer, { answers, relayer, circuits }));
}
