import { type ReactNode, useState } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { formatMoment } from '../../lib/base/text/format-moment';
import { t } from '../../lib/base/translate';
import { MAX_GUESSES } from '../../lib/game/word';
import type { PlayedGame } from '../../lib/history/past-games';
import { gameTitle } from '../common/board/game-title';
import { bindingKeyOf } from '../common/dialogs/dialog-binding';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { Pager } from '../common/Pager';
import { Listing, listingVersionOf, REFRESH_MS } from './Listing';

function Result({ outcome, rows, mode }: PlayedGame): ReactNode {
  if (!outcome) return <span className="badge expiring">{t('Under way')}</span>;
  const { result, minted, counts } = outcome;
  if (result === 'lost' || result === 'gave-up')
    return <span className="badge">{result === 'lost' ? t('Lost') : t('Gave up')}</span>;
  if (result !== 'won') return <span className="badge">{t('Void')}</span>;
  const reason = mode === 'daily' ? t('after its day') : t('for fun');
  const note = minted ? t('proven') : counts ? t('not proven yet') : reason;
  return (
    <>
      <span className="badge active">{t('Won $1/$2', rows.length, MAX_GUESSES)}</span>{' '}
      <span className="muted">{note}</span>
    </>
  );
}

/** Lists the player's games on the current network, as read from the chain. */
export function History({ view }: { view: OpenView }): ReactNode {
  const [page, setPage] = useState(0);
  const history = usePolled(
    () => ask('listHistory', { page }),
    listingVersionOf(view, page),
    REFRESH_MS,
    bindingKeyOf(view),
  );
  return (
    <Listing
      intro={t('Your games on this network, read back from the chain with your permit.')}
      polled={history}
      isEmpty={({ games }) => games.length === 0}
      empty={t('No games yet.')}
    >
      {({ games, hasMore }) => (
        <>
          <table>
            <thead>
              <tr>
                <th>{t('Game')}</th>
                <th>{t('Created')}</th>
                <th>{t('Word')}</th>
                <th>{t('Result')}</th>
                <th>{t('Check')}</th>
              </tr>
            </thead>
            <tbody>
              {games.map((game) => (
                <tr key={game.address}>
                  <th scope="row">{gameTitle(game, view.firstDay)}</th>
                  <td className="muted">{formatMoment(game.createdAt)}</td>
                  <td className="word">{game.word?.toUpperCase()}</td>
                  <td>
                    <Result {...game} />
                  </td>
                  <td>{game.outcome && <a href={`#verify=${game.address}`}>{t('Verify')}</a>}</td>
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
