import type { Session } from '../../play/session';
import { playAccountAt } from '../../wallet/account';
import { advancePayment } from '../../wallet/advance-payment';
import { isFollowed } from '../../wallet/payments';
import type { Services } from '../services';
import type { NetworkData } from '../state/state';
import { paymentJob } from './job-names';

/** Starts a job for each payment on the session's network that is not yet final, whichever account it is from. */
export function startPayments(
  { jobs, wallets }: Pick<Services, 'jobs' | 'wallets'>,
  { store, network }: Session<NetworkData>,
): void {
  for (const { id, quote } of store.state.payments.filter(isFollowed)) {
    jobs.start(paymentJob(id), async () => {
      const wallet = await wallets.walletFor(playAccountAt(store.state.accounts, quote.from), network, store);
      await advancePayment({ reader: network.reader, store, wallet }, id);
    });
  }
}
