import type { Address } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { keyWallet } from '../../chain/clients';
import { isOutOfFunds } from '../../chain/failures';
import { followTransaction } from '../../chain/follow-transaction';
import { typedAddressSchema } from '../../chain/hex';
import { undelegation } from '../../chain/sponsor/delegate';
import { transactPatiently } from '../../chain/transact';
import type { Session } from '../../play/session';
import { accountAt, playAccountAt } from '../../wallet/account';
import { parseAmount } from '../../wallet/amount';
import { connectMetaMask, metaMaskWallet } from '../../wallet/metamask';
import { quoteSend as quote, quoteSchema, sendQuoted } from '../../wallet/send';
import { operation } from '../operation';
import type { State } from '../state';
import { byAddress } from './fields';

const METAMASK_GRACE_MS = 30_000;

/** A play account's wallet, with no sponsor. */
const ownWallet = ({ vault, network }: Session<State>, address: Address) =>
  keyWallet(network.deployment, playAccountAt(vault.state.accounts, address).privateKey);

/** Without an amount, it is for all that the account has. Nothing is sent. */
export const quoteSend = operation(
  byAddress.extend({ to: typedAddressSchema, amount: z.string().optional() }),
  async ({ connect }, { address, to, amount }) => {
    const wei = amount === undefined ? 'all' : parseAmount(amount);
    return quote((await connect()).network.reader, address, to, wei);
  },
);

export const send = operation(byAddress.extend({ quote: quoteSchema }), async ({ connect, jobs, wake }, input) => {
  const session = await connect();
  return jobs
    .keepAwake(sendQuoted(session.network.reader, ownWallet(session, input.address), input.quote))
    .finally(wake);
});

/** Asks MetaMask to send ETH to one of our accounts, from the one that is selected there. */
export const fundFromMetaMask = operation(
  byAddress.extend({ amount: z.string(), extensionId: z.string().trim().optional() }),
  async ({ connect, wallets, jobs, wake }, { address, amount, extensionId }) => {
    const value = parseAmount(amount);
    const { network, vault } = await connect();
    const { accounts } = vault.state;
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

/** An account that stops using the sponsor also undoes its delegation, in a transaction that it pays for. */
export const setSponsored = operation(
  byAddress.extend({ isOn: z.boolean() }),
  async ({ connect, jobs, resume }, { address, isOn }) => {
    const session = await connect();
    const { vault, network } = session;
    const { declinesSponsor: before } = playAccountAt(vault.state.accounts, address);
    const note = (declinesSponsor: boolean | undefined): Promise<void> =>
      vault.update(({ accounts }) => Object.assign(playAccountAt(accounts, address), { declinesSponsor }));
    // First, so that no game delegates again meanwhile.
    await note(!isOn);
    try {
      const wallet = ownWallet(session, address);
      if (!isOn) await jobs.keepAwake(transactPatiently(network.reader, wallet, undelegation(network.reader, wallet)));
    } catch (error) {
      await note(before);
      throw isOutOfFunds(error)
        ? new ExplainedError(t('Undoing it is a transaction that no sponsor can pay for. Add a little ETH first.'))
        : error;
    } finally {
      resume();
    }
  },
);
