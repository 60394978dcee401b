import { type ReactNode, useState } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { MODE_NAMES } from '../../lib/wording/modes';
import { Card } from '../common/Card';
import { bindingKeyOf } from '../common/dialogs/dialog-binding';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { Pager } from '../common/Pager';
import { listingVersionOf, REFRESH_MS } from './Listing';
import { ResultBadge } from './ResultBadge';

interface Props {
  view: OpenView;
  /** Renders what comes above the list, and is told whether there is a list. */
  above(hasEarlierGames: boolean): ReactNode;
}

/** Lists the games that were played on earlier contracts, or before a reset, if there are any. */
export function EarlierGames({ view, above }: Props): ReactNode {
  const [page, setPage] = useState(0);
  const { data } = usePolled(
    () => ask('listEarlierGames', { page }),
    listingVersionOf(view, page),
    REFRESH_MS,
    bindingKeyOf(view),
  );
  const hasGames = data !== undefined && data.games.length > 0;
  return (
    <>
      {above(hasGames)}
      {hasGames && (
        <Card
          title={t('Earlier games')}
          intro={t('These are from before an update or a reset, and are kept in this browser.')}
        >
          <table className="earlier-games">
            <thead>
              <tr>
                <th>{t('Game')}</th>
                <th>{t('Word and guesses')}</th>
                <th>{t('Result')}</th>
              </tr>
            </thead>
            <tbody>
              {data.games.map((game) => (
                <tr key={game.address}>
                  <th scope="row">{MODE_NAMES[game.mode]}</th>
                  <td>
                    <div className="word">{game.ending.word?.toUpperCase()}</div>
                    <div className="muted">{game.rows.map(({ word }) => word.toUpperCase()).join(' ')}</div>
                  </td>
                  <td>
                    <ResultBadge mode={game.mode} ending={game.ending} guesses={game.rows.length} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
          <Pager page={page} hasMore={data.hasMore} onPage={setPage} />
        </Card>
      )}
    </>
  );
}
