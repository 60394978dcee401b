import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { RestoreDialog } from '../backup/RestoreDialog';
import { SaveDialog } from '../backup/SaveDialog';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { openDialog } from '../common/dialogs/open-dialog';

/** The settings card that saves and restores an encrypted backup. */
export function Backup({ view }: { view: OpenView }): ReactNode {
  return (
    <Card
      title={t('Backup')}
      intro={t(
        'One encrypted file or text with every account, permit and game. Restore it in any browser, even in the middle of a game.',
      )}
    >
      <div className="actions">
        <Button onClick={() => openDialog((close) => <SaveDialog hasPassword={view.hasPassword} onClose={close} />)}>
          {t('Save a backup')}
        </Button>
        <Button onClick={() => openDialog((close) => <RestoreDialog hasPassword={view.hasPassword} onClose={close} />)}>
          {t('Restore a backup')}
        </Button>
      </div>
    </Card>
  );
}
