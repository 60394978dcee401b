import type { ReactNode } from 'react';
import { formatEther } from 'viem';
import type { ResultOf } from '../../lib/background/requests/protocol';
import { t } from '../../lib/base/translate';
import { Facts } from '../common/Facts';
import { Form } from '../common/forms/Form';
import { ask } from '../common/messaging/client';

interface Props {
  review: ResultOf<'quoteSend'>;
  /** The id of the waiting payment that this one replaces, when the quote is for raising a fee. */
  replaces?: string;
  /** Gets the payment's id once it is stored. */
  onStored(payment: string): void;
  onCancel(): void;
}

const ether = (wei: string): string => t('{0} ETH', formatEther(BigInt(wei)));

/** Shows every term of a quote, and stores the quote as a payment once the player confirms. */
export function ConfirmPayment({ review, replaces, onStored, onCancel }: Props): ReactNode {
  const { quote, networkName, feeWarning, repeatWarning } = review;
  const acceptsHighFee = feeWarning !== null;
  return (
    <Form
      submit={acceptsHighFee ? t('Pay this fee and send') : t('Confirm and send')}
      isDangerous={acceptsHighFee || repeatWarning !== null}
      onSubmit={() => ask('send', { quote, replaces, acceptsHighFee }).then(onStored)}
      onCancel={onCancel}
    >
      <Facts
        facts={{
          [t('Network')]: networkName,
          [t('From')]: quote.from,
          [t('To')]: quote.to,
          [t('Amount')]: ether(quote.value),
          [t('Fee, at most')]: ether(quote.fee),
        }}
      />
      {quote.isWholeBalance && (
        <p className="muted">{t('Any of the fee that the network does not take stays in this account.')}</p>
      )}
      {feeWarning && <p className="callout warning">{feeWarning}</p>}
      {repeatWarning && <p className="callout warning">{repeatWarning}</p>}
    </Form>
  );
}
