import type { FhevmChain } from '@fhevm/sdk/chains';
import { loadSdk, relayerUrl } from '#fhevm-sdk';
import type { Network } from '../../chain/node/clients';
import { fhevmChain } from './contracts';
import type * as Sdk from './sdk/exports';

export interface SdkConnection {
  sdk: typeof Sdk;
  /** What each of the SDK's clients is made from. */
  settings: { publicClient: Network['reader']; chain: FhevmChain; options: { batchRpcCalls: true } };
}

/** Loads Zama's SDK, and works out the settings of its clients for a deployment. */
export async function openConnection(network: Network): Promise<SdkConnection> {
  const [sdk, chain] = await Promise.all([
    loadSdk(),
    fhevmChain(network, relayerUrl(network.deployment.urls.zama ?? '')),
  ]);
  return { sdk, settings: { publicClient: network.reader, chain, options: { batchRpcCalls: true } } };
}
