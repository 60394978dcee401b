import { formatEther } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { openNetwork } from '../../chain/clients';
import { archiveGames } from '../../play/seat';
import type { Session } from '../../play/session';
import {
  type Accounts,
  accountAt,
  createPlayAccount,
  parsePrivateKey,
  selectMetaMaskAccount,
} from '../../wallet/account';
import { lowBalance } from '../../wallet/balance';
import { connectMetaMask as askForAccount } from '../../wallet/metamask';
import type { Background } from '../background';
import { connect } from '../connect';
import { operation, query } from '../operation';
import { ensureFunds } from '../sync';
import { addressField, nameField, nothing } from './fields';

const byAddress = z.object({ address: addressField });

async function changeAccounts(
  background: Background,
  change: (accounts: Accounts) => void,
  vault: Session['vault'] = background.vault,
): Promise<void> {
  await vault.update(({ accounts }) => change(accounts));
  background.jobs.forgetFailures();
  background.wake();
}

/** A balance is null while the network is down. */
export const listAccounts = query(nothing, ({ vault, live }) => {
  const { accounts, network } = vault.state;
  const reader = network && live.connection === 'online' ? openNetwork(network).reader : undefined;
  const low = reader && lowBalance(reader).catch(() => 0n);
  return Promise.all(
    accounts.list.map(async ({ kind, name, address }) => {
      const [wei, least = 0n] = await Promise.all([reader?.getBalance({ address }), low]).catch(() => []);
      const balance = wei === undefined ? null : { ether: formatEther(wei), isLow: wei < least };
      return { kind, name, address, isActive: address === accounts.active, balance };
    }),
  );
});

/** Adds a play account for a new key, or for the one given, and plays as it. */
export const addAccount = operation(z.object({ privateKey: z.string().optional() }), (background, { privateKey }) =>
  changeAccounts(background, (accounts) => {
    const account = createPlayAccount(
      accounts.list,
      privateKey === undefined ? undefined : parsePrivateKey(privateKey),
    );
    const twin = accounts.list.find(({ address }) => address === account.address);
    if (twin) throw new ExplainedError(t('This key\'s account is already here, as "$1".', twin.name));
    accounts.list.push(account);
    accounts.active = account.address;
  }),
);

export const connectMetaMask = operation(
  z.object({ extensionId: z.string().trim().optional() }),
  async (background, input) => {
    const extensionId = input.extensionId || null;
    const { network, vault } = await connect(background);
    const address = await askForAccount(background.wallets.providerFor(extensionId), network.deployment);
    await changeAccounts(background, (accounts) => selectMetaMaskAccount(accounts, address, extensionId), vault);
  },
);

export const selectAccount = operation(byAddress, (background, { address }) =>
  changeAccounts(background, (accounts) => {
    accounts.active = accountAt(accounts, address).address;
  }),
);

export const renameAccount = operation(byAddress.extend({ name: nameField }), ({ vault }, { address, name }) =>
  vault.update(({ accounts }) => {
    accountAt(accounts, address).name = name;
  }),
);

/** Forgets an account's key and pads. Its permits and past games stay. */
export const removeAccount = operation(byAddress, ({ vault }, { address }) =>
  vault.update((state) => {
    if (address === state.accounts.active)
      throw new ExplainedError(t('You are playing as this account. Switch to another first.'));
    state.accounts.list = state.accounts.list.filter((account) => account.address !== address);
    for (const seat of state.seats.filter(({ player }) => player === address)) archiveGames(state, seat, () => true);
    state.seats = state.seats.filter(({ player }) => player !== address);
  }),
);

export const topUpAccount = operation(
  byAddress,
  async (background, { address }) => void (await ensureFunds(await connect(background, address))),
);

/** The one request whose answer is a secret, so it asks for the password again. */
export const exportAccountKey = operation(
  byAddress.extend({ password: z.string() }),
  async ({ vault }, { address, password }) => {
    await vault.checkPassword(password);
    const account = accountAt(vault.state.accounts, address);
    if (account.kind !== 'play')
      throw new ExplainedError(t("MetaMask holds this account's key. Export it from there."));
    return account.privateKey;
  },
);
