import type { ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import type { GameTransaction } from '../../../lib/history/transactions';
import { ask } from '../../common/messaging/client';
import { usePolled } from '../../common/messaging/use-polled';
import { TransactionLink } from '../../common/TransactionLink';

/** Each tile shows one byte of the handle, which is all that the chain has where a letter would be. */
function SealedTiles({ handle }: { handle: string }): ReactNode {
  return (
    <div className="row" aria-hidden>
      {[2, 4, 6, 8, 10].map((start) => (
        <div key={start} className="tile">
          {handle.slice(start, start + 2)}
        </div>
      ))}
    </div>
  );
}

function Hash({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <p>
      <span>{label}</span>
      <code title={value}>{value}</code>
    </p>
  );
}

function Cost({
  transaction,
  explorer,
}: {
  transaction: GameTransaction | undefined;
  explorer: string | null;
}): ReactNode {
  if (!transaction) return null;
  const { gas, hash } = transaction;
  return (
    <TransactionLink explorer={explorer} hash={hash}>
      <Hash label={t('{0} gas', gas.toLocaleString())} value={hash} />
    </TransactionLink>
  );
}

/** Shows the board as anyone can see it on chain. It is read again whenever `version` changes. */
export default function ChainView({
  game,
  version,
  explorer,
}: {
  game: string;
  version: string;
  explorer: string | null;
}): ReactNode {
  const { data, error } = usePolled(() => ask('observeGame', { game }), version);
  return (
    <>
      <p role="status" className={error ? 'callout danger' : 'muted'}>
        {error ?? t('Your board, as anyone sees it: handles that name ciphertexts, transactions and gas.')}
      </p>
      <ul>
        {data?.word && (
          <li>
            <SealedTiles handle={data.word} />
            <div>
              <Hash label={data.revealed ? t('Word, revealed') : t('Word, sealed')} value={data.word} />
              <Cost explorer={explorer} transaction={data.opening} />
            </div>
          </li>
        )}
        {data?.rows.map(({ pad, paddedGuess, result, transaction }, index) => (
          <li key={pad}>
            <SealedTiles handle={pad} />
            <div>
              <Hash label={t('Guess {0}', index + 1)} value={paddedGuess} />
              <Hash label={t('Its pad')} value={pad} />
              <Hash label={t('Colours')} value={result} />
              <Cost explorer={explorer} transaction={transaction} />
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
