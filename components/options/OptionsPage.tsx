import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { Page } from '../common/page/Page';
import { Accounts } from './Accounts';
import { Backup } from './Backup';
import { GameSettings } from './GameSettings';
import { Limits } from './Limits';
import { Networks } from './Networks';
import { Payments } from './Payments';
import { RemovedAccounts } from './RemovedAccounts';
import { Security } from './Security';
import { SetAside } from './SetAside';

/** The page of settings. `children` are cards that only one shell has. */
export function OptionsPage({ children }: { children?: ReactNode }): ReactNode {
  return (
    <Page title={t('Settings')}>
      {(view) => (
        <>
          <Payments view={view} />
          <GameSettings view={view} />
          <Accounts view={view} />
          <RemovedAccounts view={view} />
          <Limits view={view} />
          <Networks view={view} />
          <Security view={view} />
          <Backup view={view} />
          {children}
          <SetAside hasPassword={view.hasPassword} />
        </>
      )}
    </Page>
  );
}
