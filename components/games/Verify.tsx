import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import type { Verification } from '../../lib/history/verify';
import { describeTransaction } from '../../lib/wording/events';
import { Board } from '../common/board/Board';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { RichText } from '../common/RichText';
import { TransactionLink } from '../common/TransactionLink';
import { Listing } from './Listing';
import { RaceResult } from './RaceResult';

function Verdict({ word, rows, standings }: Verification): ReactNode {
  if (!word && standings)
    return (
      <p className="callout">{t('The word is sealed until the race is over, so the colours cannot be checked yet.')}</p>
    );
  if (!word)
    return (
      <p className="callout">
        {t(
          "The word is still sealed, so there is nothing to check the colours against yet. A Daily's is revealed once its day ends.",
        )}
      </p>
    );
  const wrong = rows.flatMap(({ colours, expected }, index) =>
    colours.join() === expected?.join() ? [] : [index + 1],
  );
  if (wrong.length > 0)
    return (
      <p className="callout danger">
        {t("The chain's colours do not fit the word {0}, in row {1}.", word.toUpperCase(), wrong.join(', '))}
      </p>
    );
  return (
    <p className="callout success">
      <RichText text={t('The word was *{0}*.', word.toUpperCase())} />{' '}
      {rows.length === 0
        ? t('No guess was made.')
        : t('Every row that the chain scored under encryption matches the plain rule.')}
    </p>
  );
}

/** Scores a finished game again in the clear, beside what the chain said. */
export function Verify({ game, view }: { game: string; view: OpenView }): ReactNode {
  return (
    <Listing
      intro={t('Game {0}, read afresh from the chain.', game)}
      polled={usePolled(() => ask('verifyGame', { game }), game)}
    >
      {(verification) => (
        <>
          <Verdict {...verification} />
          <div className="followed">
            <figure>
              <Board rows={verification.rows} />
              <figcaption>{t('Scored on chain, under encryption')}</figcaption>
            </figure>
            {verification.word && (
              <figure>
                <Board rows={verification.rows.map(({ word, expected }) => ({ word, colours: expected ?? [] }))} />
                <figcaption>{t('Scored here, from the word')}</figcaption>
              </figure>
            )}
          </div>
          {verification.standings && <RaceResult {...verification} game={game} player={view.account?.address} />}
          <table>
            <thead>
              <tr>
                <th>{t('Step')}</th>
                <th>{t('Transaction')}</th>
                <th>{t('Block')}</th>
                <th>{t('Gas')}</th>
              </tr>
            </thead>
            <tbody>
              {verification.transactions.map(({ hash, block, gas, ...event }) => (
                <tr key={hash + event.event + event.row}>
                  <th scope="row">{describeTransaction(event)}</th>
                  <td>
                    <TransactionLink explorer={view.network.explorer} hash={hash}>
                      <code>{hash}</code>
                    </TransactionLink>
                  </td>
                  <td>{block}</td>
                  <td>{gas.toLocaleString()}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </>
      )}
    </Listing>
  );
}
