import type { ReactNode } from 'react';
import type { PaymentView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { Facts } from '../common/Facts';
import { TransactionLink } from '../common/TransactionLink';

function describePayment({ stage, hash, trouble }: PaymentView): [look: string, message: string] {
  if (stage === 'mined') return ['success', t('Sent.')];
  if (stage === 'reverted') return ['danger', t('The payment failed on chain. Only its fee was paid.')];
  if (stage === 'overtaken' && !hash)
    return ['danger', t('Not sent: another transaction of this account went first. You can send it again.')];
  if (stage === 'overtaken')
    return [
      'danger',
      t('The node says that another transaction took its place. Check that it did not arrive before you send again.'),
    ];
  const waiting = hash ? t('Pending: waiting to be mined.') : t('Pending: waiting to be signed.');
  return trouble ? ['warning', `${waiting} ${trouble}`] : ['', waiting];
}

/** Shows a payment's details, and whether it is pending, sent or failed. */
export function PaymentStatus({ payment, explorer }: { payment: PaymentView; explorer: string | null }): ReactNode {
  const { from, to, amount, hash } = payment;
  const [look, message] = describePayment(payment);
  return (
    <>
      <Facts
        facts={{
          [t('From')]: from,
          [t('To')]: to,
          [t('Amount')]: t('{0} ETH', amount),
          [t('Transaction')]: hash ?? undefined,
        }}
      />
      <p role="status" className={`callout ${look}`}>
        {message}{' '}
        {hash && explorer && (
          <TransactionLink explorer={explorer} hash={hash}>
            {t('See it in the explorer')}
          </TransactionLink>
        )}
      </p>
    </>
  );
}
