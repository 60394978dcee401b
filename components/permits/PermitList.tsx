import { type ReactNode, useDeferredValue, useState } from 'react';
import type { ListedPermit, PermitGroup } from '../../lib/background/view/permit-groups';
import type { OpenView } from '../../lib/background/view/view';
import { nowInSeconds } from '../../lib/base/clock';
import { shortAddress } from '../../lib/base/text/short-address';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { CopyButton } from '../common/CopyButton';
import { openDialog } from '../common/dialogs/open-dialog';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { announceOutcome } from '../common/page/announce';
import { CreateDialog } from './CreateDialog';
import { RevokeAllDialog } from './EndingDialogs';
import { ImportDialog } from './ImportDialog';
import { PermitRow } from './PermitRow';
import { useFileDrop } from './use-file-drop';

const CHECK_EVERY_MS = 60_000;
const FIRST_PAINT_ROWS = 25;

const startImport = (dropped?: File): void => openDialog((close) => <ImportDialog dropped={dropped} onClose={close} />);
const startCreate = (isShared: boolean): void =>
  openDialog((close) => <CreateDialog isShared={isShared} onClose={close} />);

function removeExpired(): Promise<void> {
  return announceOutcome(ask('removeExpiredPermits', {}), (count) =>
    count === 0 ? t('There is no expired permit that can be removed.') : t('Expired permits removed: {0}.', count),
  );
}

function Group({ group, permits, now }: { group: PermitGroup; permits: ListedPermit[]; now: number }): ReactNode {
  return (
    <section className="card flush">
      <header>
        <h2>
          {group.network} · <bdi>{group.holderName ?? t('Removed account')}</bdi>{' '}
          <code className="muted">{shortAddress(group.holder)}</code>
        </h2>
        {group.isReachable && group.holderName !== null && (
          <Button look="small" onClick={() => openDialog((close) => <RevokeAllDialog group={group} onClose={close} />)}>
            {t('Revoke all')}
          </Button>
        )}
      </header>
      <ul>
        {permits.map((permit) => (
          <PermitRow key={permit.id} permit={permit} group={group} now={now} />
        ))}
      </ul>
    </section>
  );
}

/** Lists the stored permits by network and account, with a search box and the buttons that add more. */
export function PermitList({ view }: { view: OpenView }): ReactNode {
  const { data: groups, error } = usePolled(
    () => ask('listPermits', {}),
    view.listsVersion,
    undefined,
    view.network.id,
  );
  // The first screenful is painted before the rest is rendered, and before the chain is asked.
  const showsAllRows = useDeferredValue(groups !== undefined);
  // Each answer also redraws the list, which is how a permit is seen to expire.
  usePolled(async () => showsAllRows && ask('checkPermits', {}), String(showsAllRows), CHECK_EVERY_MS);
  const [showsAddress, setShowsAddress] = useState(false);
  const [search, setSearch] = useState('');
  const query = useDeferredValue(search).trim().toLowerCase();
  useFileDrop(startImport);

  const matches = ({ name, issuer, recipient }: ListedPermit): boolean =>
    `${name} ${issuer} ${recipient}`.toLowerCase().includes(query);
  const shown = groups
    ?.map((group) => ({ group, permits: group.permits.filter(matches) }))
    .filter(({ permits }) => permits.length > 0);
  const now = nowInSeconds() + view.clockOffset;
  return (
    <>
      <p className="muted">
        {t(
          'A permit is a signed pass that lets the FHE network open your ciphertexts, for you or for someone you choose. The game signs its own as it needs them.',
        )}
      </p>
      <div className="actions">
        <Button look="primary" onClick={() => startCreate(false)}>
          {t('New permit')}
        </Button>
        <Button onClick={() => startCreate(true)}>{t('Share')}</Button>
        <Button onClick={() => startImport()}>{t('Import')}</Button>
        {view.account && (
          <CopyButton text={view.account.address} label={t('Copy my address')} onCopy={() => setShowsAddress(true)} />
        )}
        <Button onClick={removeExpired}>{t('Remove expired')}</Button>
        <input
          className="search"
          type="search"
          aria-label={t('Search by name or address')}
          placeholder={t('Search by name or address')}
          onChange={(event) => setSearch(event.target.value)}
        />
      </div>
      {showsAddress && view.account && (
        <p className="callout">
          <code>{view.account.address}</code>{' '}
          {t('Give this to a friend who shares a permit with you. To receive ETH, choose "Add funds" under Settings.')}
        </p>
      )}
      {error && <p className="callout danger">{error}</p>}
      {shown?.length === 0 && (
        <p className="card muted">
          {query
            ? t('No permit matches that.')
            : t('No permits yet. Play a guess, sign one here, or drop a shared one on this page.')}
        </p>
      )}
      {shown?.map(({ group, permits }) => (
        <Group
          key={group.acl + group.holder}
          group={group}
          permits={showsAllRows ? permits : permits.slice(0, FIRST_PAINT_ROWS)}
          now={now}
        />
      ))}
    </>
  );
}
