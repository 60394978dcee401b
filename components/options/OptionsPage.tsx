import type { ReactNode } from 'react';
import { Page } from '../common/Page';
import { Accounts } from './Accounts';
import { Backup } from './Backup';
import { Security } from './Security';
import { SetAside } from './SetAside';

export function OptionsPage(): ReactNode {
  return (
    <Page title="Settings">
      {(view) => (
        <>
          <Accounts view={view} />
          <Security view={view} />
          <Backup view={view} />
          <SetAside />
        </>
      )}
    </Page>
  );
}
