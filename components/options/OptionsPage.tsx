import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { Page } from '../common/Page';
import { Accounts } from './Accounts';
import { Backup } from './Backup';
import { Display } from './Display';
import { Networks } from './Networks';
import { Security } from './Security';
import { SetAside } from './SetAside';

export function OptionsPage(): ReactNode {
  return (
    <Page title={t('Settings')}>
      {(view) => (
        <>
          <Display view={view} />
          <Accounts view={view} />
          <Networks view={view} />
          <Security view={view} />
          <Backup view={view} />
          <SetAside />
        </>
      )}
    </Page>
  );
}
