import { type ReactNode, useState } from 'react';
import { formatEther } from 'viem';
import type { ResultOf } from '../../lib/background/protocol';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { ask } from '../common/client';
import { Dialog } from '../common/Dialog';
import { Facts } from '../common/Facts';
import { Field } from '../common/Field';
import { type Fields, Form } from '../common/Form';
import { TransactionLink } from '../common/TransactionLink';
import type { FundsProps } from './AddFundsDialog';

const ether = (wei: string): string => `${formatEther(BigInt(wei))} ETH`;

/** Asks what to send, shows the fee, and sends only once that is confirmed. */
export function SendDialog({ address, network, onClose }: FundsProps): ReactNode {
  const [typed, setTyped] = useState({ to: '', amount: '' });
  const [isAll, setAll] = useState(false);
  const [quote, setQuote] = useState<ResultOf<'quoteSend'>>();
  const [hash, setHash] = useState<string>();

  async function review(field: Fields): Promise<void> {
    const [to, amount] = [field('to'), field('amount')];
    setTyped({ to, amount });
    setQuote(await ask('quoteSend', { address, to, amount: isAll ? undefined : amount }));
  }

  return (
    <Dialog
      title={t('Send')}
      description={t('ETH leaves this account on $1, and cannot be called back.', network.name)}
      onClose={onClose}
    >
      {!quote && (
        <Form submit={t('Show the fee')} onSubmit={review} onCancel={onClose}>
          <Field label={t('To address')} name="to" placeholder="0x…" defaultValue={typed.to} />
          <Field
            label={t('Amount, in ETH')}
            name="amount"
            inputMode="decimal"
            defaultValue={typed.amount}
            disabled={isAll}
          />
          <label className="check">
            <input type="checkbox" checked={isAll} onChange={(event) => setAll(event.target.checked)} />
            {t('All of it')}
          </label>
        </Form>
      )}
      {quote && (
        <Facts
          facts={{ [t('To')]: quote.to, [t('Amount')]: ether(quote.value), [t('Fee, at most')]: ether(quote.fee) }}
        />
      )}
      {quote && !hash && (
        <Form
          submit={t('Confirm and send')}
          onSubmit={() => ask('send', { address, quote }).then(setHash)}
          onCancel={() => setQuote(undefined)}
        />
      )}
      {hash && (
        <>
          <p role="status" className="callout success">
            <TransactionLink explorer={network.explorer} hash={hash}>
              {t('Sent.')}
            </TransactionLink>
          </p>
          <Button look="primary" onClick={onClose} autoFocus>
            {t('Done')}
          </Button>
        </>
      )}
    </Dialog>
  );
}
