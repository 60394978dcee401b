import type { Deployer } from '../../devnet/chain/contract-deployer';
import { creationRequest } from '../../devnet/chain/deploy-game';
import type { Plan } from '../../devnet/chain/plan';
import { PARTS } from '../../lib/chain/contracts/blueprint';
import type { DeployProgress } from './progress';
import { findCreated, leavesMissing } from './resuming-sender';

/**
 * The gas for a leaf's task, grant and storage on CoFHE's host, with its share of its bucket's gas. It is a constant
 * because the node cannot estimate loading before the table exists.
 */
const GAS_PER_LEAF = 105_000n;

/** The gas for all that is still to do. The node estimates each contract's creation. */
export async function estimateGas(
  deployer: Deployer,
  { leaves, creationOf }: Plan,
  progress: DeployProgress,
): Promise<bigint> {
  const table = await findCreated(deployer, progress, ...creationOf('answerTable', {}));
  let gas = GAS_PER_LEAF * BigInt(table ? await leavesMissing(deployer, table) : leaves.length);
  for (const part of PARTS) {
    const creation = creationOf(part, {});
    if (await findCreated(deployer, progress, ...creation)) continue;
    gas += await deployer.reader.estimateGas({
      account: deployer.wallet.account.address,
      ...creationRequest(...creation),
    });
  }
  return gas;
}
