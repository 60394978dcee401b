import { type ReactNode, useState } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { formatMoment } from '../../lib/base/text/format-moment';
import { t } from '../../lib/base/translate';
import type { Standings } from '../../lib/chain/contracts/race';
import { isByDay } from '../../lib/game/mode';
import type { PlayedGame } from '../../lib/history/past-games';
import { gameTitle } from '../common/board/game-title';
import { bindingKeyOf } from '../common/dialogs/dialog-binding';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { Pager } from '../common/Pager';
import { placeName } from '../race/racer-text';
import { Listing, listingVersionOf, REFRESH_MS } from './Listing';
import { ResultBadge } from './ResultBadge';

/** Says where a player came in a race, or that this is not known yet. */
function raceNote({ isOver, isFinal, racers }: Standings, player: string | undefined): string {
  const win = racers.find((racer) => racer.player === player)?.win;
  if (!isOver) return t('the race goes on');
  return win && isFinal ? t('{0} of {1}', placeName(win.place), racers.length) : t('not ranked yet');
}

function Result({ outcome, rows, mode, standings, player }: PlayedGame & { player: string | undefined }): ReactNode {
  if (!outcome) return <span className="badge expiring">{t('Under way')}</span>;
  const { result, minted, counts } = outcome;
  const reason = isByDay(mode) ? t('after its day') : t('for fun');
  const note = minted ? t('proven') : counts ? t('not proven') : reason;
  return (
    <>
      <ResultBadge mode={mode} ending={outcome} guesses={rows.length} />
      {result === 'won' && <span className="muted"> {standings ? raceNote(standings, player) : note}</span>}
    </>
  );
}

/** Lists the player's games on the current network, as read from the chain. */
export function History({ view, hasEarlierGames }: { view: OpenView; hasEarlierGames: boolean }): ReactNode {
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
      empty={hasEarlierGames ? t('No new games yet.') : t('No games yet.')}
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
                    <Result {...game} player={view.account?.address} />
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
