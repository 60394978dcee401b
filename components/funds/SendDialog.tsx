import { type ReactNode, useState } from 'react';
import type { ResultOf } from '../../lib/background/requests/protocol';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Dialog } from '../common/dialogs/Dialog';
import { Field } from '../common/forms/Field';
import { type FieldReader, Form } from '../common/forms/Form';
import { ask, useView } from '../common/messaging/client';
import type { FundsProps } from './AddFundsDialog';
import { ConfirmPayment } from './ConfirmPayment';
import { PaymentStatus } from './PaymentStatus';

type Stage = { name: 'typing' } | { name: 'quoted'; review: ResultOf<'quoteSend'> } | { name: 'stored'; id: string };

/** Follows the one payment that this dialog stored. */
function StoredPayment({ id, network, onClose }: Omit<FundsProps, 'address'> & { id: string }): ReactNode {
  const view = useView();
  const payment = view?.vault === 'open' ? view.payments.find((candidate) => candidate.id === id) : undefined;
  return (
    <>
      {payment && <PaymentStatus payment={payment} explorer={network.explorer} />}
      {(!payment || payment.stage === 'waiting') && (
        <p className="muted">
          {t('You can close this. It stays under Payments, on {0}, until it ends.', network.name)}
        </p>
      )}
      <Button look="primary" onClick={onClose} autoFocus>
        {t('Done')}
      </Button>
    </>
  );
}

/** Asks what to send, shows the fee, and sends only once that is confirmed. */
export function SendDialog({ address, network, onClose }: FundsProps): ReactNode {
  const [typed, setTyped] = useState({ to: '', amount: '' });
  const [isAll, setAll] = useState(false);
  const [stage, setStage] = useState<Stage>({ name: 'typing' });

  async function showFee(field: FieldReader): Promise<void> {
    const to = field('to');
    const amount = field('amount');
    setTyped({ to, amount });
    setStage({ name: 'quoted', review: await ask('quoteSend', { address, to, amount: isAll ? undefined : amount }) });
  }

  return (
    <Dialog
      title={t('Send')}
      description={t('ETH leaves this account on {0}, and cannot be called back.', network.name)}
      onClose={onClose}
    >
      {stage.name === 'typing' && (
        <Form submit={t('Show the fee')} isCancellable onSubmit={showFee} onCancel={onClose}>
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
      {stage.name === 'quoted' && (
        <ConfirmPayment
          review={stage.review}
          onStored={(id) => setStage({ name: 'stored', id })}
          onCancel={() => setStage({ name: 'typing' })}
        />
      )}
      {stage.name === 'stored' && <StoredPayment id={stage.id} network={network} onClose={onClose} />}
    </Dialog>
  );
}
