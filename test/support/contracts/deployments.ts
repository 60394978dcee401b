import { zeroAddress } from 'viem';
import { deployContract } from '../../../lib/deploy/contract-deployer';
import { deployPlan, planGame } from '../../../lib/deploy/deploy-game';
import { TASK_MANAGER_ADDRESS } from '../../../lib/fhe/cofhe/task-manager';
import { ANSWERS } from '../../../lib/game/generated/answers';

/** Deploys another copy of the game on the devnet's chain, and returns what its deployment file would hold. */
export const deployAnother = (fhe, name, answers = ANSWERS) =>
  deployBy(fhe, (deployer) => planGame(deployer, { answers, relayer: zeroAddress }), name);

/** Deploys the plan that `planFor` returns for a new deployer, and returns what its deployment file would hold. */
export async function deployBy(fhe, planFor, name = 'Other') {
  const deployer = await fhe.createAccount();
  const firstBlock = Number(await fhe.chain.reader.getBlockNumber());
  const { firstDay, ...contracts } = await deployPlan(deployer, await planFor(deployer));
  const { version, host, chainId, urls } = fhe.deployment;
  return {
    version,
    name,
    host,
    chainId,
    urls,
    contracts: { acl: fhe.host.acl, ...contracts },
    relayer: null,
    firstDay,
    firstBlock,
  };
}

/** Makes the devnet's TaskManager act as another version of CoFHE's. Returns a function that restores it. */
export async function actAsHost(fhe, trait) {
  const { reader, provider } = fhe.chain;
  const setCode = (address, code) => provider.request({ method: 'hardhat_setCode', params: [address, code] });
  const own = await reader.getCode({ address: TASK_MANAGER_ADDRESS });
  const copy = `0x${'7a'.repeat(20)}`;
  await setCode(copy, own);
  const address = await deployContract(await fhe.createAccount(), 'OtherHost', [
    copy,
    ['gaps', 'newer inputs', 'shared values'].indexOf(trait),
  ]);
  await setCode(TASK_MANAGER_ADDRESS, await reader.getCode({ address }));
  return () => setCode(TASK_MANAGER_ADDRESS, own);
}
