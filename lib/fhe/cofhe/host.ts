import { arbSepolia, baseSepolia, type CofheChain, localcofhe, sepolia } from '@cofhe/sdk/chains';
import { t } from '../../base/translate';
import { FHE_TYPE_NAMES } from '../handle';
import type { FheHost, HostTraits } from '../host';
import type { Probe } from '../probe';
import { describePermit } from './credentials';
import { COFHE_GAS } from './gas';

const networkOf = ({
  name,
  id,
  coFheUrl,
  verifierUrl,
  thresholdNetworkUrl,
}: CofheChain): FheHost['networks'][string] => ({
  name,
  chainId: id,
  urls: { keys: coFheUrl, verifier: verifierUrl, decryption: thresholdNetworkUrl },
});

export const KEYS_PROBE: Probe = 'POST /GetNetworkPublicKey';
export const DECRYPTION_PROBE: Probe = 'POST /v2/decrypt';

/** The encrypted types that CoFHE supports. */
export const COFHE_TYPES = FHE_TYPE_NAMES.filter((type) => type !== 'uint256');

/**
 * The parts of a host that every version of CoFHE shares. All versions are served at the same URLs, so only a chain's
 * contracts tell them apart.
 */
export function cofheHost(
  verifierProbe: Probe,
  traits: Pick<HostTraits, 'scopes' | 'bindsInputs'>,
  decryptionHeaders: readonly string[] = [],
): Omit<FheHost, 'load' | 'wordsPerProof'> {
  return {
    services: {
      keys: { label: t('Key service URL'), variable: 'COFHE_KEYS_URL', probe: KEYS_PROBE },
      verifier: { label: t('Verifier URL'), variable: 'COFHE_VERIFIER_URL', probe: verifierProbe },
      decryption: {
        label: t('Decryption service URL'),
        variable: 'COFHE_DECRYPTION_URL',
        probe: DECRYPTION_PROBE,
        headers: decryptionHeaders,
      },
    },
    networks: {
      sepolia: networkOf(sepolia),
      'arb-sepolia': networkOf(arbSepolia),
      'base-sepolia': networkOf(baseSepolia),
      localcofhe: networkOf(localcofhe),
    },
    traits: { sharesByTransaction: false, revokesOwnPermits: true, types: COFHE_TYPES, ...traits },
    gas: COFHE_GAS,
    unsealsTogether: false,
    describePermit,
  };
}
