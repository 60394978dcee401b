import type { ReactNode } from 'react';
import { shell } from '#shell';
import { t } from '../../lib/base/translate';
import type { Verification } from '../../lib/history/verify';
import { Button } from '../common/Button';
import { useAction } from '../common/forms/use-action';
import { ask } from '../common/messaging/client';
import Ranking from '../race/Ranking';

type Props = Verification & { game: string; player: string | undefined };

/** The ranking of a race that is being verified, and the way back to that race in the game. */
export function RaceResult({ game, player, standings, word, rows }: Props): ReactNode {
  const { error, run } = useAction();
  async function open(): Promise<void> {
    await ask('showRace', { address: game });
    shell.openPage('popup.html');
  }
  return (
    <section className="race-result" aria-label={t('Race')}>
      {standings?.isFinal && <Ranking racers={standings.racers} word={word} own={{ address: player, rows }} />}
      {error && (
        <p role="alert" className="callout danger">
          {error}
        </p>
      )}
      <Button onClick={() => run(open)}>{t('Open this race')}</Button>
    </section>
  );
}
