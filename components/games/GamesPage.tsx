import type { ReactNode } from 'react';
import { Page } from '../common/page/Page';
import { useHash } from '../common/page/use-hash';
import '../styles/games.css';
import { t } from '../../lib/base/translate';
import { Challenges } from './Challenges';
import { EarlierGames } from './EarlierGames';
import { History } from './History';
import { Leaderboard } from './Leaderboard';
import { Verify } from './Verify';

/** Shows History, Challenges, Leaderboard or Verify, whichever the URL's hash names. */
export function GamesPage(): ReactNode {
  const [section, game] = useHash().split('=');
  if (section === 'verify' && game)
    return (
      <Page title={t('Verify')}>{(view) => <Verify view={view} key={`${view.network.id} ${game}`} game={game} />}</Page>
    );
  if (section === 'challenges') return <Page title={t('Challenges')}>{(view) => <Challenges view={view} />}</Page>;
  if (section === 'leaderboard') return <Page title={t('Leaderboard')}>{(view) => <Leaderboard view={view} />}</Page>;
  return (
    <Page title={t('History')}>
      {(view) => (
        <EarlierGames
          key={view.account?.address}
          view={view}
          above={(hasEarlierGames) =>
            view.network.outdated ? (
              <p className="callout warning">{view.network.outdated}</p>
            ) : (
              <History view={view} hasEarlierGames={hasEarlierGames} />
            )
          }
        />
      )}
    </Page>
  );
}
