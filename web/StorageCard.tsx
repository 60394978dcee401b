import type { ReactNode } from 'react';
import { SaveDialog } from '../components/backup/SaveDialog';
import { Button } from '../components/common/Button';
import { Card } from '../components/common/Card';
import { openDialog } from '../components/common/dialogs/open-dialog';
import { useView } from '../components/common/messaging/client';
import { usePolled } from '../components/common/messaging/use-polled';
import { t } from '../lib/base/translate';
import { isOnHomeScreen } from './HomeScreenWelcome';
import { askToKeepStorage } from './storage';

const MOVING = t(
  "Copy this backup. Then choose Add to Home Screen in the browser's menu, and open the new icon. If it starts empty, as on an iPhone, it asks you to paste the backup.",
);

/** The settings card that says whether the browser has promised to keep the site's storage, and what to do if not. */
export function StorageCard(): ReactNode {
  const view = useView();
  const hasPassword = view?.vault === 'open' && view.hasPassword;
  const { data: isKept } = usePolled(askToKeepStorage, '');
  return (
    <Card title={t('Storage')} intro={t('Your accounts and games are stored in this browser, and nowhere else.')}>
      {isKept ? (
        <p>{t('The browser has promised to keep them until you clear them.')}</p>
      ) : (
        <p className="callout warning">
          {t('The browser may erase them when it needs room, or after a week without a visit. Save a backup.')}
        </p>
      )}
      {!isOnHomeScreen() && (
        <div className="actions">
          <Button
            onClick={() =>
              openDialog((close) => <SaveDialog hasPassword={hasPassword} instructions={MOVING} onClose={close} />)
            }
          >
            {t('Move to the home screen')}
          </Button>
        </div>
      )}
    </Card>
  );
}
