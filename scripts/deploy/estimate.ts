import { encodeDeployData, zeroAddress, zeroHash } from 'viem';
import { readArtifact } from '../../devnet/chain/builds';
import type { Deployer } from '../../devnet/chain/contract-deployer';
import type { Circuits } from '../../devnet/chain/deploy-game';
import { countLeaves } from '../../lib/chain/answer-leaves';
import { ANSWERS } from '../../lib/game/words/answers';
import type { Progress } from './progress';
import { createdEarlier, leavesLoaded } from './resuming-sender';

/** A task, a lasting grant and a storage slot on CoFHE's host. Loading cannot be estimated before the table exists. */
const GAS_PER_LEAF = 80_000n;

/** The gas for all that is still to do. The node estimates each contract's creation. */
export async function estimateGas(
  deployer: Deployer,
  { table, scorer }: Circuits,
  progress: Progress,
): Promise<bigint> {
  const contracts: Record<string, unknown[]> = {
    [table]: [ANSWERS.length],
    [scorer]: [],
    FHEordleFactory: [
      deployer.wallet.account.address,
      deployer.wallet.account.address,
      zeroHash,
      zeroHash,
      zeroAddress,
    ],
    PermitRevoker: [],
  };
  const made = await createdEarlier(deployer, progress, table);
  let gas = GAS_PER_LEAF * BigInt(countLeaves(ANSWERS) - (made ? await leavesLoaded(deployer, made) : 0));
  for (const [contract, args] of Object.entries(contracts)) {
    if (await createdEarlier(deployer, progress, contract)) continue;
    const data = encodeDeployData({ ...readArtifact(contract, deployer.host), args });
    gas += await deployer.reader.estimateGas({ account: deployer.wallet.account.address, data });
  }
  return gas;
}
