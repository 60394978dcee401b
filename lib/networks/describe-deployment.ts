import { type Address, zeroAddress } from 'viem';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { factoryAbi } from '../chain/contracts/generated/abis';
import { DEPLOYMENT_VERSION, type Deployment } from '../chain/deployment';
import { openReader } from '../chain/node/clients';
import { isRevert, isRpcOutage } from '../chain/node/failures';
import { hostOf } from '../fhe/hosts';
import { checkNetworkUrls, type NetworkUrls } from './urls';

/** The part of a deployment that a form or an invitation must give. The rest is read from the chain. */
export interface DeploymentOutline extends Pick<Deployment, 'name' | 'host' | 'chainId' | 'firstBlock'>, NetworkUrls {
  factory: Address;
  permitRevoker: Address;
}

/** Completes a deployment from the chain. */
export async function describeDeployment({ factory, permitRevoker, ...given }: DeploymentOutline): Promise<Deployment> {
  const networkUrls = checkNetworkUrls(given);
  const reader = openReader({ ...given, ...networkUrls });
  const { findAcl } = await hostOf(given).load();
  const contract = { address: factory, abi: factoryAbi } as const;
  try {
    const [acl, answerTable, relayer, firstDay, version] = await Promise.all([
      findAcl(reader),
      reader.readContract({ ...contract, functionName: 'answers' }),
      reader.readContract({ ...contract, functionName: 'relayer' }),
      reader.readContract({ ...contract, functionName: 'firstDay' }),
      // Earlier factories have no showcase.
      reader.readContract({ ...contract, functionName: 'showcase' }).then(
        () => DEPLOYMENT_VERSION as Deployment['version'],
        (error: unknown) => (isRevert(error) ? (2 as const) : Promise.reject(error)),
      ),
    ]);
    const contracts = { acl, answerTable, factory, permitRevoker };
    return {
      version,
      ...given,
      ...networkUrls,
      contracts,
      relayer: relayer === zeroAddress ? null : relayer,
      firstDay,
      tier: null,
    };
  } catch (cause) {
    throw new ExplainedError(
      isRpcOutage(cause)
        ? t('The RPC URL does not answer. Check it, and your connection.')
        : t('That chain has no FHEordle factory at {0}, or no FHE host. Check the address and the RPC URL.', factory),
      { cause },
    );
  }
}
