import { encodeDeployData, size } from 'viem';
import { readArtifact } from '../../devnet/chain/builds';
import type { Deployer } from '../../devnet/chain/contract-deployer';
import { creationRequest } from '../../devnet/chain/deploy-game';
import type { Plan } from '../../devnet/chain/plan';
import { PARTS } from '../../lib/chain/contracts/blueprint';
import { layoutOf } from '../../lib/chain/contracts/table-layout';
import { isRpcOutage } from '../../lib/chain/node/failures';
import { readDataFee, readFees } from '../../lib/chain/send/fees';
import { gasRulesOf } from '../../lib/chain/send/gas-rules';
import { HOSTS } from '../../lib/fhe/hosts';
import { ANSWERS } from '../../lib/game/generated/answers';
import type { DeployProgress } from './progress';
import { findCreated, leavesMissing } from './resuming-sender';

/** The node estimates the loading of this many leaves, which make three whole buckets. */
const SAMPLE_LEAVES = 48;

/** This is added to the sample's gas. It covers the node's imprecision, and what each further transaction costs. */
const LOADING_MARGIN_PERCENT = 7n;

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

/** Has the node estimate the gas for one leaf, through a probe, since the table itself does not exist yet. */
async function estimateLeafGas({ reader, wallet, host }: Deployer): Promise<bigint> {
  const { formats, leaves } = layoutOf(ANSWERS);
  const estimateWith = (sample: readonly bigint[]): Promise<bigint> =>
    reader.estimateGas({
      account: wallet.account.address,
      data: encodeDeployData({ ...readArtifact('LoadProbe', host), args: [ANSWERS.length, formats, sample] }),
    });
  try {
    const [empty, loaded] = await Promise.all([estimateWith([]), estimateWith(leaves.slice(0, SAMPLE_LEAVES))]);
    return ((loaded - empty) * (100n + LOADING_MARGIN_PERCENT)) / 100n / BigInt(SAMPLE_LEAVES);
  } catch (error) {
    if (isRpcOutage(error)) throw error;
    // The probe does not fit in this chain's transactions, or the FHE host does not admit it.
    return BigInt(HOSTS[host].gas[gasRulesOf(await reader.getBlock())].leaf);
  }
}

/** Estimates all that is still to do. */
export async function estimateDeployment(
  deployer: Deployer,
  { leaves, creationOf }: Plan,
  progress: DeployProgress,
): Promise<DeployEstimate> {
  const { reader, wallet } = deployer;
  const table = await findCreated(deployer, progress, ...creationOf('answerTable', {}));
  const missing = table ? await leavesMissing(deployer, table) : leaves.length;
  let gas = missing > 0 ? BigInt(missing) * (await estimateLeafGas(deployer)) : 0n;
  // Each leaf is one 32-byte word of a transaction's data.
  let dataBytes = 32 * missing;
  for (const part of PARTS) {
    const creation = creationOf(part, {});
    if (await findCreated(deployer, progress, ...creation)) continue;
    const request = creationRequest(...creation);
    gas += await reader.estimateGas({ account: wallet.account.address, ...request });
    dataBytes += size(request.data);
  }
  const [{ maxFeePerGas: price }, dataFee] = await Promise.all([readFees(reader), readDataFee(reader, dataBytes)]);
  const cost = gas * price + dataFee;
  return { gas, price, cost, advisedBalance: (cost * (100n + ADVICE_MARGIN_PERCENT)) / 100n };
}
