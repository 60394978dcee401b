import type { ReactNode } from 'react';
import type { NetworkView } from '../../lib/background/view';
import { t } from '../../lib/base/translate';

const TIERS = {
  plain: [
    t('Devnet, simulated FHE'),
    t('Inputs and proofs are real. The devnet decrypts them, and computes on plain values.'),
  ],
  fhe: [t('Devnet, real FHE'), t('Every task is computed on ciphertexts, by TFHE-rs.')],
};

/** Which network the game is on, and for a devnet how it computes. */
export function NetworkLabel({ network }: { network: NetworkView }): ReactNode {
  const [label, explanation] = network.tier ? TIERS[network.tier] : [network.name, network.name];
  return (
    <p className="network-label" title={explanation}>
      <bdi>{label}</bdi>
    </p>
  );
}
