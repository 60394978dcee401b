import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { cleanPasted } from '../../base/text/pasted-text';
import { t } from '../../base/translate';
import { isOutOfFunds } from '../../chain/node/failures';
import { followTransaction } from '../../chain/send/follow-transaction';
import { undelegation } from '../../chain/send/sponsor/delegate';
import { transactWithRetries } from '../../chain/send/transact';
import { accountAt, playAccountAt } from '../../wallet/account';
import { parseAmount } from '../../wallet/amount';
import { connectMetaMask, metaMaskWallet } from '../../wallet/metamask';
import { operation } from '../requests/operation';
import { byAddress } from './fields';

const METAMASK_GRACE_MS = 30_000;

/** Asks MetaMask to send ETH to one of our accounts, from the one that is selected there. */
export const fundFromMetaMask = operation(
  byAddress.extend({ amount: z.string(), extensionId: z.string().overwrite(cleanPasted).optional() }),
  async ({ connect, wallets, jobs, wake }, { address, amount, extensionId }) => {
    const value = parseAmount(amount);
    const { network, store } = await connect();
    const { accounts } = store.state;
    const known = accounts.list.findLast((account) => account.kind === 'metamask')?.extensionId;
    const provider = wallets.providerFor(extensionId || known || null);
    async function fund(): Promise<void> {
      const wallet = await metaMaskWallet(
        provider,
        network.deployment,
        await connectMetaMask(provider, network.deployment),
      );
      const hash = await wallet.sendTransaction({ to: accountAt(accounts, address).address, value });
      if ((await followTransaction(network.reader, hash, METAMASK_GRACE_MS)) !== 'success')
        throw new ExplainedError(
          t('That transaction was replaced or failed. Look at it in MetaMask before you send again.'),
        );
    }
    await jobs.keepAwake(fund()).finally(wake);
  },
);

/**
 * Turns the sponsor on or off for a play account. Turning it off also undoes the account's delegation, in a transaction
 * that the account pays for.
 */
export const setSponsored = operation(
  byAddress.extend({ isOn: z.boolean() }),
  async ({ connect, wallets, jobs, resume }, { address, isOn }) => {
    const { store, network } = await connect();
    const { declinesSponsor: before } = playAccountAt(store.state.accounts, address);
    const saveChoice = (declinesSponsor: boolean | undefined): Promise<void> =>
      store.update(({ accounts }) => {
        playAccountAt(accounts, address).declinesSponsor = declinesSponsor;
      });
    // The choice is saved first, so that no game delegates the account again meanwhile.
    await saveChoice(!isOn);
    try {
      // This wallet is used only if the account has just declined the sponsor, so it pays its own gas.
      const wallet = await wallets.walletFor(playAccountAt(store.state.accounts, address), network, store);
      const intent = { ...undelegation(network.reader, wallet), action: 'undelegate' } as const;
      if (!isOn) await jobs.keepAwake(transactWithRetries(network.reader, wallet, intent));
    } catch (error) {
      await saveChoice(before);
      throw isOutOfFunds(error)
        ? new ExplainedError(t('Undoing it is a transaction that no sponsor can pay for. Add a little ETH first.'))
        : error;
    } finally {
      resume();
    }
  },
);
