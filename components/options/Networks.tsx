import type { ReactNode } from 'react';
import { shell } from '#shell';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { openDialog } from '../common/dialogs/open-dialog';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { NewUrlsDialog } from '../common/networks/NewUrlsDialog';
import { announceOutcome } from '../common/page/announce';
import { CheckDialog, DetailsDialog, FileDialog, type ListedNetwork, RemoveDialog } from './NetworkDialogs';

function NetworkRow({ network }: { network: ListedNetwork }): ReactNode {
  const { id, name, chainId, host, hasGaps, hasNewUrls, isOutdated, isCurrent, isBuiltIn } = network;
  return (
    <li className="account">
      <div className="actions">
        <h3>
          <bdi>{name}</bdi>
        </h3>
        {isCurrent && <span className="badge active">{t('Playing')}</span>}
        {hasGaps && <span className="badge expiring">{t('Its host has gaps')}</span>}
      </div>
      <p className="muted">{t('Chain {0}, through {1}', chainId, host)}</p>
      {isOutdated && !hasNewUrls && (
        <p>{t('Its operator must deploy again before a game can start. Its accounts can still send their ETH.')}</p>
      )}
      <div className="actions">
        {!isCurrent && (
          <Button
            look="small"
            onClick={() => announceOutcome(ask('selectNetwork', { id }), () => t('You now play on "{0}".', name))}
          >
            {t('Play on this network')}
          </Button>
        )}
        <Button look="small" onClick={() => openDialog((close) => <CheckDialog network={network} onClose={close} />)}>
          {t('Check')}
        </Button>
        {hasNewUrls && (
          <Button look="small" onClick={() => openDialog((close) => <NewUrlsDialog id={id} onClose={close} />)}>
            {t('See the new URLs')}
          </Button>
        )}
        {!isCurrent && !isBuiltIn && (
          <Button
            look="small danger"
            onClick={() => openDialog((close) => <RemoveDialog network={network} onClose={close} />)}
          >
            {t('Remove')}
          </Button>
        )}
      </div>
    </li>
  );
}

/** The settings card that lists the networks, and adds new ones. */
export function Networks({ view }: { view: OpenView }): ReactNode {
  const { data: networks } = usePolled(() => ask('listNetworks', {}), view.listsVersion);
  return (
    <Card
      title={t('Networks')}
      intro={
        shell.isWebPage
          ? t('This page plays on one network. Use the extension to play on others.')
          : t('Each network has its own accounts, permits and games. A public one needs a password.')
      }
    >
      <ul>
        {networks?.map((network) => (
          <NetworkRow key={network.id} network={network} />
        ))}
      </ul>
      {!shell.isWebPage && (
        <div className="actions">
          <Button onClick={() => openDialog((close) => <FileDialog onClose={close} />)}>{t('Add from a file')}</Button>
          <Button onClick={() => openDialog((close) => <DetailsDialog onClose={close} />)}>{t('Add by hand')}</Button>
        </div>
      )}
    </Card>
  );
}
