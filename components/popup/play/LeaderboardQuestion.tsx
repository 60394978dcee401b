import { type ReactNode, useEffect, useState } from 'react';
import { t } from '../../../lib/base/translate';
import { Button } from '../../common/Button';
import { ask } from '../../common/messaging/client';
import { flash } from '../flash';

/** The question appears where the keys were. It takes no answer at first, so that a tap meant for a key is not a yes. */
const DELAY_MS = 1500;

function answer(joins: boolean): void {
  ask('chooseLeaderboard', { joins }).catch((error: Error) => flash(error.message));
}

/** Asks a player who has just won whether their wins should be proven, and says what that publishes. */
export function LeaderboardQuestion(): ReactNode {
  const [isReady, setReady] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setReady(true), DELAY_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <fieldset className="leaderboard-question" disabled={!isReady}>
      <legend>{t('Go on the leaderboard? Anyone can then read the guesses of your wins.')}</legend>
      <div className="actions">
        <Button look="small" onClick={() => answer(true)}>
          {t('Yes, publish')}
        </Button>
        <Button look="small" onClick={() => answer(false)}>
          {t('No, thanks')}
        </Button>
      </div>
    </fieldset>
  );
}
