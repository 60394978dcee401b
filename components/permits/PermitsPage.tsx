import { type ReactNode, useSyncExternalStore } from 'react';
import { Page } from '../common/Page';
import '../styles/permits.css';
import { DecryptTool, UnsealTool } from '../tools/DecryptTools';
import { EncryptTool } from '../tools/EncryptTool';
import { PermitList } from './PermitList';

function onHashChange(listener: () => void): () => void {
  window.addEventListener('hashchange', listener);
  return () => window.removeEventListener('hashchange', listener);
}

export function PermitsPage(): ReactNode {
  const hash = useSyncExternalStore(onHashChange, () => location.hash);
  if (hash !== '#tools') return <Page title="Permits">{(view) => <PermitList view={view} />}</Page>;
  return (
    <Page title="Tools">
      {(view) => (
        <>
          <UnsealTool view={view} />
          <DecryptTool />
          <EncryptTool view={view} />
        </>
      )}
    </Page>
  );
}
