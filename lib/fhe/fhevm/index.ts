// This host is Zama's fhEVM, which is reached through @fhevm/sdk.

import { sepolia } from '@fhevm/sdk/chains';
import { t } from '../../base/translate';
import { FHE_TYPE_NAMES } from '../handle';
import type { FheHost } from '../host';
import { describePermit } from './credentials';
import { FHEVM_GAS } from './gas';
import { findKeyUrls } from './key-urls';

export const fhevm: FheHost = {
  services: {
    zama: {
      label: t('Zama relayer URL'),
      variable: 'FHEVM_RELAYER_URL',
      probe: 'GET /v2/keyurl',
      headers: ['zama-sdk-name', 'zama-sdk-version'],
    },
  },
  findKeyUrls,
  networks: {
    'zama-sepolia': { name: 'Sepolia (Zama)', chainId: sepolia.id, urls: { zama: sepolia.fhevm.relayerUrl } },
  },
  traits: {
    sharesByTransaction: true,
    revokesOwnPermits: false,
    scopes: ['contracts'],
    bindsInputs: true,
    types: FHE_TYPE_NAMES,
  },
  gas: FHEVM_GAS,
  wordsPerProof: 64,
  // Three steps fit in a transaction's 20M HCU, and so only three of this size fit in its 16.7M gas.
  bundledStepGas: 5_000_000n,
  unsealsTogether: true,
  describePermit,
  load: () => import('./client'),
};
