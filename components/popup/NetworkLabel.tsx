import { ShieldAlert, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { UNKNOWN_NODE } from '../common/networks/unknown-node';

const TIERS = {
  plain: [
    t('Devnet, simulated FHE'),
    t('Inputs and proofs are real. The devnet decrypts them, and computes on plain values.'),
  ],
  fhe: [t('Devnet, real FHE'), t('Every task is computed on ciphertexts, by TFHE-rs.')],
};

const VERDICTS = { verified: t('Verified'), unverified: t('Unverified'), refused: t('Refused') };

/** Names the network, says how a devnet computes, and says whether the contracts are verified as this project's. */
export function NetworkLabel({ view: { network, contracts } }: { view: OpenView }): ReactNode {
  const [label, explanation] = network.tier ? TIERS[network.tier] : [network.name, network.name];
  const Shield = contracts?.status === 'verified' ? ShieldCheck : ShieldAlert;
  return (
    <>
      <div className="network">
        {/* The warning comes before the name, so that no name can push it out of sight. */}
        {network.hasUnknownNode && (
          <p className="unknown-node" title={UNKNOWN_NODE.explanation}>
            {UNKNOWN_NODE.label}
          </p>
        )}
        <p className="network-label" title={explanation}>
          <bdi>{label}</bdi>
        </p>
      </div>
      {contracts && (
        <p className={`provenance ${contracts.status}`} title={contracts.detail}>
          <Shield aria-hidden />
          {VERDICTS[contracts.status]}
        </p>
      )}
    </>
  );
}
