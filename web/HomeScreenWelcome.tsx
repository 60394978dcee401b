import { type ReactNode, useState } from 'react';
import { RestoreDialog } from '../components/backup/RestoreDialog';
import { Announcer } from '../components/common/forms/use-submission';
import { flash } from '../components/popup/flash';
import type { OpenView } from '../lib/background/view/view';
import { t } from '../lib/base/translate';

export const isOnHomeScreen = (): boolean => matchMedia('(display-mode: standalone)').matches;

/** A page on an iPhone's home screen has storage of its own, so one that starts empty offers to fetch the account. */
export function HomeScreenWelcome({ view }: { view: OpenView }): ReactNode {
  const [isOpen, setOpen] = useState(() => isOnHomeScreen() && view.isFirstRun && !view.hasPassword);
  if (!isOpen) return null;
  return (
    <Announcer value={flash}>
      <RestoreDialog
        hasPassword={view.hasPassword}
        title={t('Bring your account along?')}
        description={t(
          'The home screen keeps its games apart from the browser\'s. If you have played there, choose "Move to the home screen" in its Settings, and paste the backup here.',
        )}
        onClose={() => setOpen(false)}
      />
    </Announcer>
  );
}
