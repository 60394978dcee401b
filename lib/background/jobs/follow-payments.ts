import type { Session } from '../../play/session';
import { playAccountAt } from '../../wallet/account';
import { advancePayment } from '../../wallet/advance-payment';
import { isFollowed } from '../../wallet/payments';
import type { Services } from '../services';
import type { State } from '../state/state';
import { paymentJob } from './job-names';

/** Starts a job for each payment on the session's network that is not yet final, whichever account it is from. */
export function startPayments(
  { jobs, wallets }: Pick<Services, 'jobs' | 'wallets'>,
  { vault, network: { reader, deployment } }: Session<State>,
): void {
  for (const { id, quote } of vault.state.payments.filter(isFollowed)) {
    jobs.start(paymentJob(id), async () => {
      const wallet = await wallets.walletFor(playAccountAt(vault.state.accounts, quote.from), deployment, vault);
      await advancePayment({ reader, vault, wallet }, id);
    });
  }
}
