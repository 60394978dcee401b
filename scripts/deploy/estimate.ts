import { type Address, size } from 'viem';
import type { PlacedCreation } from '../../lib/chain/contracts/blueprint';
import { answerTableAbi, factoryAbi } from '../../lib/chain/contracts/generated/abis';
import { readDataFee, readFees } from '../../lib/chain/send/fees';
import type { Deployer } from '../../lib/deploy/contract-deployer';
import { creationRequest } from '../../lib/deploy/deploy-game';
import type { Plan } from '../../lib/deploy/plan';
import { estimateTableGas } from './estimate-table';
import { isCreated, leavesMissing } from './resuming-sender';

/**
 * This is added to the ETH that an operator is asked for. Each run has its own salt, and so a slightly different
 * estimate, which must not turn away an account that holds what the last run named.
 */
const ADVICE_MARGIN_PERCENT = 1n;

/** What the rest of a deployment takes. */
export interface DeployEstimate {
  gas: bigint;
  /** The highest price that a transaction would offer now for a unit of gas, in wei. */
  price: bigint;
  /** The balance that is enough to finish at that price, with a rollup's fee for data, in wei. */
  cost: bigint;
  /** The balance to ask the operator for, which is a little more than `cost`. */
  advisedBalance: bigint;
}

/** Counts the decks that a pool has, with a fraction for one that is unfinished. */
async function countDecks({ reader }: Deployer, factory: Address, table: Address): Promise<number> {
  const [{ steps }, stepsPerDeck] = await Promise.all([
    reader.readContract({ address: factory, abi: factoryAbi, functionName: 'getPool' }),
    reader.readContract({ address: table, abi: answerTableAbi, functionName: 'stepsPerDeck' }),
  ]);
  return steps / Number(stepsPerDeck);
}

/** Estimates all that is still to do, for a deployment that is to end with `decks` decks. */
export async function estimateDeployment(
  deployer: Deployer,
  plan: Plan,
  probes: readonly PlacedCreation[],
  decks: number,
): Promise<DeployEstimate> {
  const { reader, wallet } = deployer;
  const { answerTable: table, factory } = plan.contracts;
  const leaves = (await isCreated(deployer, table)) ? await leavesMissing(deployer, table.address) : plan.leaves.length;
  const decksMade = (await isCreated(deployer, factory))
    ? await countDecks(deployer, factory.address, table.address)
    : 0;
  const tableGas = await estimateTableGas(deployer);
  let gas = BigInt(leaves) * tableGas.leaf + BigInt(Math.ceil(Math.max(0, decks - decksMade) * Number(tableGas.deck)));
  // Each leaf is one 32-byte word of a transaction's data.
  let dataBytes = 32 * leaves;
  for (const creation of [...probes, ...Object.values(plan.contracts)]) {
    if (await isCreated(deployer, creation)) continue;
    const request = creationRequest(creation, plan.salt);
    gas += await reader.estimateGas({ account: wallet.account.address, ...request });
    dataBytes += size(request.data);
  }
  const [{ maxFeePerGas: price }, dataFee] = await Promise.all([readFees(reader), readDataFee(reader, dataBytes)]);
  const cost = gas * price + dataFee;
  return { gas, price, cost, advisedBalance: (cost * (100n + ADVICE_MARGIN_PERCENT)) / 100n };
}
