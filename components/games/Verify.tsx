import type { ReactNode } from 'react';
import type { Verification } from '../../lib/history/verify';
import { ask } from '../../lib/messages/client';
import { Board } from '../common/Board';
import { usePolled } from '../common/use-polled';
import { Listing } from './Listing';

function Verdict({ word, rows }: Verification): ReactNode {
  if (!word)
    return (
      <p className="callout">
        The word is still sealed, so there is nothing to check the colours against yet. A Daily's is revealed once its
        day ends.
      </p>
    );
  const wrong = rows.flatMap(({ colours, expected }, index) =>
    colours.join() === expected?.join() ? [] : [index + 1],
  );
  if (wrong.length > 0)
    return (
      <p className="callout danger">
        The chain's colours do not fit the word {word.toUpperCase()}, in row {wrong.join(', ')}.
      </p>
    );
  return (
    <p className="callout success">
      The word was <b>{word.toUpperCase()}</b>.{' '}
      {rows.length === 0
        ? 'No guess was made.'
        : 'Every row that the chain scored under encryption matches the plain rule.'}
    </p>
  );
}

/** Scores a finished game again in the clear, beside what the chain said. */
export function Verify({ game }: { game: string }): ReactNode {
  return (
    <Listing
      intro={`Game ${game}, read afresh from the chain.`}
      polled={usePolled(() => ask('verifyGame', { game }), game)}
    >
      {(verification) => (
        <>
          <Verdict {...verification} />
          <div className="followed">
            <figure>
              <Board rows={verification.rows} />
              <figcaption>Scored on chain, under encryption</figcaption>
            </figure>
            {verification.word && (
              <figure>
                <Board rows={verification.rows.map(({ word, expected }) => ({ word, colours: expected ?? [] }))} />
                <figcaption>Scored here, from the word</figcaption>
              </figure>
            )}
          </div>
          <table>
            <thead>
              <tr>
                <th>Step</th>
                <th>Transaction</th>
                <th>Block</th>
                <th>Gas</th>
              </tr>
            </thead>
            <tbody>
              {verification.transactions.map(({ label, hash, block, gas }) => (
                <tr key={hash + label}>
                  <th scope="row">{label}</th>
                  <td>
                    <code>{hash}</code>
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
