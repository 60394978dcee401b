import type { ReactNode } from 'react';
import type { OpenView, PaymentView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { Dialog } from '../common/dialogs/Dialog';
import { FormDialog } from '../common/dialogs/FormDialog';
import { openDialog } from '../common/dialogs/open-dialog';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { announce, announceOutcome } from '../common/page/announce';
import { ConfirmPayment } from '../funds/ConfirmPayment';
import { PaymentStatus } from '../funds/PaymentStatus';

interface DialogProps {
  payment: string;
  onClose(): void;
}

function RaiseFeeDialog({ payment, onClose }: DialogProps): ReactNode {
  const { data: review, error } = usePolled(() => ask('quoteHigherFee', { payment }), payment);
  return (
    <Dialog
      title={t('Raise the fee')}
      description={t('This takes the place of the waiting transaction. Only one of the two can be mined.')}
      onClose={onClose}
    >
      {review ? (
        <ConfirmPayment review={review} replaces={payment} onStored={onClose} onCancel={onClose} />
      ) : (
        <>
          <p role="status" className={error ? 'callout danger' : 'muted'}>
            {error ?? t('Asking for the fee…')}
          </p>
          <Button onClick={onClose}>{t('Close')}</Button>
        </>
      )}
    </Dialog>
  );
}

function StopWaitingDialog({ payment, onClose }: DialogProps): ReactNode {
  return (
    <FormDialog
      title={t('Stop waiting for this payment?')}
      description={t(
        'It has been signed, so it cannot be called back and may still arrive. FHEordle only stops sending it and showing it.',
      )}
      submit={t('Stop waiting')}
      isDangerous
      onSubmit={() => ask('dismissPayment', { payment, wasSigned: true }).then(() => t('It may still arrive.'))}
      onClose={onClose}
    />
  );
}

function Actions({ payment: { id, stage, hash } }: { payment: PaymentView }): ReactNode {
  const dismiss = (): Promise<void> => ask('dismissPayment', { payment: id, wasSigned: hash !== null });
  if (stage !== 'waiting')
    return (
      <Button look="small" onClick={() => dismiss().catch((error: Error) => announce(error.message))}>
        {t('Dismiss')}
      </Button>
    );
  if (!hash)
    return (
      <Button look="small" onClick={() => announceOutcome(dismiss(), () => t('Cancelled. Nothing was sent.'))}>
        {t('Cancel the payment')}
      </Button>
    );
  return (
    <>
      <Button look="small" onClick={() => openDialog((close) => <RaiseFeeDialog payment={id} onClose={close} />)}>
        {t('Raise the fee')}
      </Button>
      <Button look="small" onClick={() => openDialog((close) => <StopWaitingDialog payment={id} onClose={close} />)}>
        {t('Stop waiting')}
      </Button>
    </>
  );
}

/** The payments on this network that the player has not dismissed, newest first. With none, it shows nothing. */
export function Payments({ view }: { view: OpenView }): ReactNode {
  if (view.payments.length === 0) return null;
  return (
    <Card title={t('Payments')}>
      <ul>
        {view.payments.toReversed().map((payment) => (
          <li key={payment.id} className="account">
            <PaymentStatus payment={payment} explorer={view.network.explorer} />
            <div className="actions">
              <Actions payment={payment} />
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
