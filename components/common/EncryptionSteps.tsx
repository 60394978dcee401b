import type { ReactNode } from 'react';
import { ENCRYPTION_STEPS, type EncryptionStep } from '../../lib/fhe/steps';
import '../styles/steps.css';
import { t } from '../../lib/base/translate';

const LABELS: Record<EncryptionStep, string> = {
  initTfhe: t('Load TFHE'),
  fetchKeys: t('Fetch keys'),
  pack: t('Pack'),
  prove: t('Prove'),
  verify: t('Verify'),
};

/** Shows which of the SDK's five encryption steps is running. `current` is null before the first has begun. */
export function EncryptionSteps({ current }: { current: EncryptionStep | null }): ReactNode {
  const reached = current ? ENCRYPTION_STEPS.indexOf(current) : -1;
  return (
    <ol className="steps" aria-label={t('Encryption steps')}>
      {ENCRYPTION_STEPS.map((step, index) => (
        <li
          key={step}
          className={index < reached ? 'done' : undefined}
          aria-current={index === reached ? 'step' : undefined}
        >
          {LABELS[step]}
        </li>
      ))}
    </ol>
  );
}
