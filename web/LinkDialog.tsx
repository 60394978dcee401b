import { type ReactNode, useState } from 'react';
import { Button } from '../components/common/Button';
import { Dialog } from '../components/common/dialogs/Dialog';
import { Form } from '../components/common/forms/Form';
import { Drafts } from '../components/common/forms/use-draft';
import { Announcer } from '../components/common/forms/use-submission';
import { ask } from '../components/common/messaging/client';
import { usePolled } from '../components/common/messaging/use-polled';
import { JoinRaceDialog } from '../components/popup/dialogs/JoinRaceDialog';
import { popupDrafts } from '../components/popup/dialogs/show-dialog';
import { flash } from '../components/popup/flash';
import type { OpenView } from '../lib/background/view/view';
import { t } from '../lib/base/translate';
import type { Standings } from '../lib/chain/contracts/race';
import { dropFragment } from './navigation';

interface Props {
  /** The link's fragment, from its `#` on. */
  fragment: string;
  view: OpenView;
}

/** Opens the link's game, and returns null. For a race in which the player has no seat yet, it returns the standings. */
async function follow(fragment: string): Promise<Standings | null> {
  const standings = await ask('joinChallenge', { code: fragment });
  if (!standings) dropFragment();
  return standings;
}

function Refusal({ message, onRetry }: { message: string; onRetry(): void }): ReactNode {
  return (
    <Dialog
      title={t('This link did not open')}
      description={<span role="alert">{message}</span>}
      isUnbound
      onClose={dropFragment}
    >
      <div className="actions">
        <Button onClick={onRetry}>{t('Try again')}</Button>
        <Button look="primary" onClick={dropFragment}>
          {t('Close')}
        </Button>
      </div>
    </Dialog>
  );
}

function LinkQuestion({ fragment, view }: Props): ReactNode {
  const [tries, setTries] = useState(0);
  const [standings, setStandings] = useState<Standings | null>(null);

  /** Returns whether the player must press a button first. A race has its own, and looking at one costs nothing. */
  async function preview(): Promise<boolean> {
    const kind = await ask('previewLink', { fragment });
    if (kind === 'challenge') return true;
    setStandings(await follow(fragment));
    return false;
  }

  async function play(): Promise<void> {
    setStandings(await follow(fragment));
  }

  const { data: needsButton, error } = usePolled(preview, `${tries} ${view.connection === 'offline'}`);
  if (standings) return <JoinRaceDialog text={fragment} standings={standings} view={view} onClose={dropFragment} />;
  if (error) return <Refusal message={error} onRetry={() => setTries(tries + 1)} />;
  if (!needsButton) return null;
  return (
    <Dialog
      title={t('A friend has a word for you')}
      description={t('You have six guesses, and they can follow your board.')}
      isUnbound
      onClose={dropFragment}
    >
      {!view.network.hasSponsor && !view.network.hasFaucet && (
        <p>{t('On {0} you pay for your own gas, in ETH.', view.network.name)}</p>
      )}
      <Form submit={t('Play')} onSubmit={play} />
      <Button look="small quiet" onClick={dropFragment}>
        {t('Not now')}
      </Button>
    </Dialog>
  );
}

/**
 * Follows the link that opened the page. No transaction is sent before the player presses a button, since a chat's
 * preview also opens links, and opening a board may cost the player's own ETH.
 */
export function LinkDialog(props: Props): ReactNode {
  return (
    <Announcer value={flash}>
      <Drafts value={popupDrafts}>
        <LinkQuestion {...props} />
      </Drafts>
    </Announcer>
  );
}
