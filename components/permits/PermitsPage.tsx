import type { ReactNode } from 'react';
import { Page } from '../common/page/Page';
import { useHash } from '../common/page/use-hash';
import '../styles/permits.css';
import { t } from '../../lib/base/translate';
import { DecryptTool, UnsealTool } from '../tools/DecryptTools';
import { EncryptTool } from '../tools/EncryptTool';
import { PermitList } from './PermitList';

/** Shows the list of permits, or the tools if the URL's hash is `#tools`. */
export function PermitsPage(): ReactNode {
  if (useHash() !== 'tools') return <Page title={t('Permits')}>{(view) => <PermitList view={view} />}</Page>;
  return (
    <Page title={t('Tools')}>
      {(view) => (
        <>
          <UnsealTool view={view} />
          <DecryptTool view={view} />
          <EncryptTool view={view} />
        </>
      )}
    </Page>
  );
}
