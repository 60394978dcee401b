import { type ReactNode, useState } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { Pager } from '../common/Pager';
import { Listing, listingVersionOf, REFRESH_MS } from './Listing';

/** Ranks the network's players by their proven wins. */
export function Leaderboard({ view }: { view: OpenView }): ReactNode {
  const [page, setPage] = useState(0);
  const leaders = usePolled(
    () => ask('listLeaders', { page }),
    listingVersionOf(view, page),
    REFRESH_MS,
    view.network.id,
  );
  return (
    <Listing
      intro={t(
        'Wins that were proven on chain, with every guess in the word list. Challenges and past Dailies do not count.',
      )}
      polled={leaders}
      isEmpty={({ standings }) => standings.length === 0}
      empty={t('Nobody has a proven win yet.')}
    >
      {({ standings, own, hasMore }) => (
        <>
          <p>
            {own ? t('You are number {0}. Proven wins: {1}.', own.rank, own.wins) : t('You have no proven win yet.')}
          </p>
          <table>
            <thead>
              <tr>
                <th>{t('Rank')}</th>
                <th>{t('Player')}</th>
                <th>{t('Proven wins')}</th>
              </tr>
            </thead>
            <tbody>
              {standings.map(({ rank, player, wins }) => (
                <tr key={player}>
                  <td>{rank}</td>
                  <th scope="row">
                    <code>{player}</code> {player === own?.player && <span className="badge active">{t('You')}</span>}
                  </th>
                  <td>{wins}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <Pager page={page} hasMore={hasMore} onPage={setPage} />
        </>
      )}
    </Listing>
  );
}
