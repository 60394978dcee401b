import type { ReactNode } from 'react';
import { shell } from '#shell';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { isUnderWay } from '../../../lib/play/phase';
import { Button } from '../../common/Button';
import { tell } from '../../common/messaging/client';
import { useChainTime } from '../../common/messaging/use-chain-time';
import { useOriginAccess } from '../../common/networks/use-origin-access';
import { RichText } from '../../common/RichText';
import { TransactionLink } from '../../common/TransactionLink';
import { showDialog } from '../dialogs/show-dialog';
import { useFlash } from '../flash';
import { Progress } from './Progress';

interface Status {
  message: ReactNode;
  look?: 'refusal' | 'trouble';
  action?: { label: string; run(): void };
}

const OFFLINE = (
  <RichText text={t('The devnet is not running. Start it with `npm run devnet`, and the game carries on by itself.')} />
);

/** Chooses the most urgent message, with the action that answers it. */
function statusOf(
  view: OpenView,
  refusal: string | undefined,
  askForAccess: (() => void) | undefined,
  now: number,
): Status {
  const { network, connection, trouble, notices, game } = view;
  if (refusal) return { message: refusal, look: 'refusal' };
  if (network.outdated) {
    return {
      message: network.offersNewUrls
        ? t('This network has been deployed again. To play on, accept its new URLs.')
        : network.outdated,
      look: 'trouble',
      action: { label: t('Settings'), run: () => shell.openPage('options.html') },
    };
  }
  if (connection === 'offline' && askForAccess) {
    const message = !network.isDevnet ? (
      t('FHEordle needs your permission to reach {0}.', network.name)
    ) : (
      <RichText text={t('The devnet does not answer. Allow access to 127.0.0.1, and run `npm run devnet`.')} />
    );
    return { message, look: 'trouble', action: { label: t('Allow'), run: askForAccess } };
  }
  if (connection === 'offline') {
    const message = network.isDevnet
      ? OFFLINE
      : t('{0} is not answering. The game carries on when it does.', network.name);
    return { message, look: 'trouble' };
  }
  if (connection === 'starting') return { message: t('The devnet is starting. Its terminal shows how far it is.') };
  const question = view.gameQuestion ?? view.dialogQuestions[0];
  if (question)
    return {
      message: t(
        'This step waits above your limit for {0}: it could cost {1} ETH, and {2} is usual.',
        question.limit,
        question.maxCost,
        question.usualCost,
      ),
      look: 'trouble',
      action: { label: t('Decide'), run: () => showDialog('price') },
    };
  if (trouble?.needsRetry)
    return {
      message: trouble.message,
      look: 'trouble',
      action: { label: t('Try again'), run: () => tell('retry', {}) },
    };
  if (trouble?.needsFunds)
    return {
      message: trouble.message,
      look: 'trouble',
      action: { label: t('Add funds'), run: () => showDialog('funds') },
    };
  if (trouble) return { message: t('{0} Trying again…', trouble.message), look: 'trouble' };
  const [notice] = notices;
  if (notice)
    return {
      message: notice,
      look: 'trouble',
      action: { label: t('OK'), run: () => tell('dismissNotice', { notice }) },
    };
  if (game?.phase.name === 'awaiting-word') {
    const action = { label: t('Cancel the game'), run: () => tell('giveUp', { game: game.id, row: 0 }) };
    if (view.relayerRefusesUntil)
      return {
        message: t('The relayer will serve you no more today. Cancel with no loss, and play Solo.'),
        look: 'trouble',
        action,
      };
    if (now >= game.phase.overdueAt)
      return {
        message: t('The relayer has not answered. You can wait, or cancel with no loss.'),
        look: 'trouble',
        action,
      };
  }
  const payment = view.payments.find(({ stage }) => stage === 'waiting');
  const cost = !game || game.ending ? view.cost?.toLocaleString(undefined, { maximumSignificantDigits: 2 }) : undefined;
  return {
    message: (
      <>
        {game && <Progress game={game} view={view} />}
        {payment && <p>{t('Your payment of {0} ETH is pending. See Settings.', payment.amount)}</p>}
        {cost && !payment && <p>{t('A game costs about {0} ETH in gas.', cost)}</p>}
      </>
    ),
  };
}

/** The line under the board where the popup shows all its messages: refusals, faults and progress. */
export function StatusLine({ view }: { view: OpenView }): ReactNode {
  const { message, look, action } = statusOf(
    view,
    useFlash(),
    useOriginAccess(view.network.origins),
    useChainTime(view),
  );
  const { game, network } = view;
  const isWaiting = game && isUnderWay(game.phase);
  return (
    <div className="status-line">
      <div role="status" className={look}>
        {message}
      </div>
      {action && (
        <Button look="small" onClick={action.run}>
          {action.label}
        </Button>
      )}
      {!action && isWaiting && game.transaction && network.explorer && (
        <TransactionLink className="button small" explorer={network.explorer} hash={game.transaction}>
          {t('Transaction')}
        </TransactionLink>
      )}
    </div>
  );
}
