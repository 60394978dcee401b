import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import type { Finding } from '../../lib/doctor/run-checks';

const BADGES: Record<Finding['status'], [look: string, label: string]> = {
  ok: ['active', t('OK')],
  warning: ['expiring', t('Warning')],
  failed: ['revoked', t('Failed')],
  skipped: ['', t('Skipped')],
};

/** Lists the results of a network's checks, in order. */
export function Findings({ findings }: { findings: readonly Finding[] }): ReactNode {
  return (
    <ol className="findings" aria-label={t('Checks')}>
      {findings.map(({ id, title, status, detail }) => (
        <li key={id}>
          <span className={`badge ${BADGES[status][0]}`}>{BADGES[status][1]}</span>
          <div>
            <strong>{title}</strong>
            <p className="muted">{detail}</p>
          </div>
        </li>
      ))}
    </ol>
  );
}
