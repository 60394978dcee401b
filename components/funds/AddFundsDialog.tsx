import { type ReactNode, useEffect, useState } from 'react';
import { shell } from '#shell';
import type { NetworkView } from '../../lib/background/view/view';
import { shortAddress } from '../../lib/base/text/short-address';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { CopyButton } from '../common/CopyButton';
import { Dialog } from '../common/dialogs/Dialog';
import { Field } from '../common/forms/Field';
import { type FieldReader, Form } from '../common/forms/Form';
import { MetaMaskIdField } from '../common/forms/MetaMaskIdField';
import type { Submission } from '../common/forms/use-submission';
import { ask, tell } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { ProtectAccountDialog } from './ProtectAccountDialog';
import { QrCode } from './QrCode';

export interface FundsProps {
  address: string;
  network: NetworkView;
  onClose(): void;
}

/** Shows an account's address and its QR code, and in the extension offers to fund the account from MetaMask. */
export function AddFundsDialog({ address, network, onClose }: FundsProps): ReactNode {
  const [hasArrived, setArrived] = useState(false);
  const [isChecked, setChecked] = useState(false);
  const fundable = usePolled(() => ask('checkFundable', { address }), address);
  // A game that waits for ETH may not look again for a while.
  useEffect(() => () => void tell('poll', {}), []);
  if (shell.isWebPage && !isChecked && !fundable.data) {
    const isKnown = fundable.data === false || fundable.error !== undefined;
    return isKnown && <ProtectAccountDialog address={address} onDone={() => setChecked(true)} onClose={onClose} />;
  }

  async function fund(field: FieldReader, { reportIfLeft }: Submission): Promise<void> {
    await ask('fundFromMetaMask', { address, amount: field('amount'), extensionId: field('extensionId') });
    setArrived(true);
    reportIfLeft(t('The ETH from MetaMask has arrived at {0}.', shortAddress(address)));
  }
  return (
    <Dialog
      title={t('Add funds')}
      description={t('Send ETH to this address, on {0} alone.', network.name)}
      onClose={onClose}
    >
      <div className="receiving">
        <QrCode text={`ethereum:${address}@${network.chainId}`} label={t('The address, as a QR code')} />
        <div>
          <code>{address}</code>
          <CopyButton look="small" text={address} label={t('Copy address')} />
        </div>
      </div>
      {hasArrived && (
        <p role="status" className="callout success">
          {t('The ETH has arrived.')}
        </p>
      )}
      {hasArrived || shell.isWebPage ? (
        <Button look="primary" onClick={onClose} autoFocus>
          {t('Done')}
        </Button>
      ) : (
        <Form submit={t('Ask MetaMask')} onSubmit={fund} onCancel={onClose}>
          <Field label={t('Or have MetaMask send, in ETH')} name="amount" inputMode="decimal" />
          <MetaMaskIdField />
        </Form>
      )}
    </Dialog>
  );
}
