import type { ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import { Button } from '../../common/Button';
import { ask } from '../../common/messaging/client';
import { flash } from '../flash';

function answer(joins: boolean): void {
  ask('chooseLeaderboard', { joins }).catch((error: Error) => flash(error.message));
}

/** Asks a player who has just won whether their wins should be proven, and says what that publishes. */
export function LeaderboardQuestion(): ReactNode {
  return (
    <fieldset className="leaderboard-question">
      <legend>{t('Go on the leaderboard? Anyone can then read the guesses of your wins.')}</legend>
      <div className="actions">
        <Button look="small" onClick={() => answer(true)}>
          {t('Yes, publish')}
        </Button>
        <Button look="small" onClick={() => answer(false)}>
          {t('No, keep private')}
        </Button>
      </div>
    </fieldset>
  );
}
