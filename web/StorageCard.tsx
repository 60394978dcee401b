import type { ReactNode } from 'react';
import { Card } from '../components/common/Card';
import { usePolled } from '../components/common/messaging/use-polled';
import { t } from '../lib/base/translate';
import { askToKeepStorage } from './storage';

/** The settings card that says whether the browser has promised to keep the site's storage. */
export function StorageCard(): ReactNode {
  const { data: isKept } = usePolled(askToKeepStorage, '');
  return (
    <Card title={t('Storage')} intro={t('Your accounts and games are stored in this browser, and nowhere else.')}>
      {isKept ? (
        <p>{t('The browser has promised to keep them until you clear them.')}</p>
      ) : (
        <p className="callout warning">
          {t(
            'The browser may erase them when it needs room, or after a week without a visit. Save a backup, or add this page to your home screen.',
          )}
        </p>
      )}
    </Card>
  );
}
