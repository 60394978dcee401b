// CoFHE's host 0.1.3, through @cofhe/sdk 0.5.1.

import { arbSepolia, baseSepolia, type CofheChain, localcofhe, sepolia } from '@cofhe/sdk/chains';
import { t } from '../../base/translate';
import type { Host } from '../host';
import { describePermit } from './credentials';

const networkOf = ({ name, id, coFheUrl, verifierUrl, thresholdNetworkUrl }: CofheChain): Host['networks'][string] => ({
  name,
  chainId: id,
  urls: { keys: coFheUrl, verifier: verifierUrl, decryption: thresholdNetworkUrl },
});

export const cofheV1: Host = {
  services: {
    keys: { label: t('Key service URL'), variable: 'COFHE_KEYS_URL' },
    verifier: { label: t('Verifier URL'), variable: 'COFHE_VERIFIER_URL' },
    decryption: { label: t('Decryption service URL'), variable: 'COFHE_DECRYPTION_URL' },
  },
  networks: {
    sepolia: networkOf(sepolia),
    'arb-sepolia': networkOf(arbSepolia),
    'base-sepolia': networkOf(baseSepolia),
    localcofhe: networkOf(localcofhe),
  },
  sharesByTransaction: false,
  revokesOwnPermits: true,
  describePermit,
  load: () => import('./client'),
};
