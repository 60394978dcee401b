import { type CofheConfig, createCofheConfigBase } from '@cofhe/sdk';
import type { CofheChain } from '@cofhe/sdk/chains';
import type { Deployment } from '../../chain/deployment';

interface BuilderBase {
  config: CofheConfig;
  chainId: number;
  account: undefined;
  publicClient: undefined;
  walletClient: undefined;
  requireConnected: undefined;
}

/** A deployment's services, as the SDK describes a chain. */
export function cofheChain({ chainId, name, urls }: Deployment): CofheChain {
  return {
    id: chainId,
    name,
    network: name,
    coFheUrl: urls.keys ?? '',
    verifierUrl: urls.verifier ?? '',
    thresholdNetworkUrl: urls.decryption ?? '',
    environment: 'TESTNET',
  };
}

/**
 * The parameters that all of the SDK's builders take. We use the builders without the SDK's client, which insists on a
 * connected wallet even though encrypting and decrypting sign nothing.
 */
export function builderBase(deployment: Deployment): BuilderBase {
  return {
    config: createCofheConfigBase({ supportedChains: [cofheChain(deployment)], useWorkers: false }),
    chainId: deployment.chainId,
    account: undefined,
    publicClient: undefined,
    walletClient: undefined,
    requireConnected: undefined,
  };
}
