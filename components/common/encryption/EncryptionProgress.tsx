import type { ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import { ENCRYPTION_STEPS, type EncryptionStep, type ProverStatus } from '../../../lib/fhe/steps';
import '../../styles/steps.css';

const LABELS: Record<EncryptionStep, string> = {
  initTfhe: t('Load TFHE'),
  fetchKeys: t('Fetch keys'),
  pack: t('Pack'),
  prove: t('Prove'),
  verify: t('Verify'),
};

type Progress = Exclude<ProverStatus, { name: 'failed' }>;

/** The words stay the same while the count moves, so that a screen reader says them once. */
function Caption({ status }: { status: Progress }): ReactNode {
  if (status.name === 'ready') return t('Ready to encrypt.');
  if (status.step !== 'initTfhe' && status.step !== 'fetchKeys') return t('Encrypting…');
  const megabytes = (status.downloadedBytes / 1_000_000).toFixed(1);
  return (
    <>
      {t('Getting ready to encrypt…')} {status.downloadedBytes > 0 && <span aria-hidden>{t('{0} MB', megabytes)}</span>}
    </>
  );
}

function Steps({ status }: { status: Progress }): ReactNode {
  const current = status.name === 'working' ? status.step : undefined;
  const reached = ENCRYPTION_STEPS.indexOf(current ?? 'pack');
  return (
    <ol className="steps" aria-label={t('Encryption steps')}>
      {ENCRYPTION_STEPS.map((step, index) => (
        <li
          key={step}
          className={index < reached ? 'done' : undefined}
          aria-current={step === current ? 'step' : undefined}
        >
          {LABELS[step]}
        </li>
      ))}
    </ol>
  );
}

/** Shows how far the prover is, or why it cannot run. It keeps its place while empty, so that no button moves. */
export function EncryptionProgress({ status }: { status: ProverStatus | null }): ReactNode {
  if (status?.name === 'failed') {
    return (
      <p role="alert" className="callout warning">
        {status.message}
      </p>
    );
  }
  return (
    <div className="encryption-progress">
      {status && <Steps status={status} />}
      <p aria-live="polite">{status && <Caption status={status} />}</p>
    </div>
  );
}
