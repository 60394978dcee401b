import { type CofheConfig, createCofheConfigBase, type IStorage } from '@cofhe/sdk';
import type { Deployment } from '../chain/deployment';

/** The SDK's settings for a deployment. Without `keyCache`, keys are fetched for each client. */
export function cofheConfig({ chainId, name, urls }: Deployment, keyCache: IStorage | null = null): CofheConfig {
  return createCofheConfigBase({
    supportedChains: [
      {
        id: chainId,
        name,
        network: name,
        coFheUrl: urls.keys,
        verifierUrl: urls.verifier,
        thresholdNetworkUrl: urls.decryption,
        environment: 'TESTNET',
      },
    ],
    fheKeyStorage: keyCache,
    useWorkers: false,
  });
}
