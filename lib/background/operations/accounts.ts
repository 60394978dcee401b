import { formatEther } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { cleanPasted } from '../../base/text/pasted-text';
import { t } from '../../base/translate';
import { openNetwork } from '../../chain/node/clients';
import { readDelegation } from '../../chain/send/sponsor/delegate';
import { archiveGames } from '../../play/seat';
import type { Store } from '../../vault/layout';
import {
  type Accounts,
  accountAt,
  createPlayAccount,
  parsePrivateKey,
  playAccountAt,
  selectMetaMaskAccount,
  sponsorOf,
} from '../../wallet/account';
import { ensureFunds, readLowBalance } from '../../wallet/balance';
import { connectMetaMask as askForAccount } from '../../wallet/metamask';
import { checkNoneWaiting } from '../../wallet/payments';
import { isUnprotectedPage } from '../connection/shell-rules';
import { operation, query } from '../requests/operation';
import type { State } from '../state/state';
import { byAddress, nameField, nothing } from './fields';

async function changeAccounts(
  { vault, resume }: { vault: Store<State>; resume(): void },
  change: (accounts: Accounts) => void,
): Promise<void> {
  await vault.update(({ accounts }) => change(accounts));
  resume();
}

/** Lists the current network's accounts. Their balances are null while the network is down. */
export const listAccounts = query(nothing, ({ vault, runtime }) => {
  const { accounts, network } = vault.state;
  const online = network && runtime.facts.connection === 'online' ? openNetwork(network) : undefined;
  const reader = online?.reader;
  const low =
    online &&
    readLowBalance(online).then(
      ({ lowBalance }) => lowBalance,
      () => 0n,
    );
  return Promise.all(
    accounts.list.map(async (account) => {
      const { kind, name, address } = account;
      const [wei, threshold = 0n, delegation] = await Promise.all([
        reader?.getBalance({ address }),
        low,
        reader && kind === 'play' ? readDelegation(reader, address) : undefined,
      ]).catch(() => []);
      const isSponsored = sponsorOf(account, network) !== undefined;
      const balance = wei === undefined ? null : { ether: formatEther(wei), isLow: wei < threshold && !isSponsored };
      return {
        kind,
        name,
        address,
        isActive: address === accounts.active,
        balance,
        isSponsored,
        isDelegated: delegation === 'ours',
      };
    }),
  );
});

/** Adds a play account for a new key, or for the one given, and plays as it. */
export const addAccount = operation(z.object({ privateKey: z.string().optional() }), (services, { privateKey }) =>
  changeAccounts(services, (accounts) => {
    if (privateKey !== undefined && isUnprotectedPage(services))
      throw new ExplainedError(t('An imported key may hold ETH. Set a password first, and then import it.'));
    const account = createPlayAccount(
      accounts.list,
      privateKey === undefined ? undefined : parsePrivateKey(privateKey),
    );
    const duplicate = accounts.list.find(({ address }) => address === account.address);
    if (duplicate) throw new ExplainedError(t('This key\'s account is already here, as "$1".', duplicate.name));
    accounts.list.push(account);
    accounts.active = account.address;
  }),
);

export const connectMetaMask = operation(
  z.object({ extensionId: z.string().overwrite(cleanPasted).optional() }),
  async ({ wallets, connect, resume }, input) => {
    const extensionId = input.extensionId || null;
    const { network, vault } = await connect();
    const knownAddresses = vault.state.accounts.list.map((account) => account.address);
    const address = await askForAccount(wallets.providerFor(extensionId), network.deployment, knownAddresses);
    await changeAccounts({ vault, resume }, (accounts) => selectMetaMaskAccount(accounts, address, extensionId));
  },
);

export const selectAccount = operation(byAddress, ({ vault, resume }, { address }) =>
  changeAccounts({ vault, resume }, (accounts) => {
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
    checkNoneWaiting(state, address);
    state.accounts.list = state.accounts.list.filter((account) => account.address !== address);
    for (const seat of state.seats.filter(({ player }) => player === address)) archiveGames(state, seat, () => true);
    state.seats = state.seats.filter(({ player }) => player !== address);
  }),
);

/** Asks the devnet's faucet for ETH, if the account is low. */
export const topUpAccount = operation(byAddress, async ({ connect }, { address }) => {
  await ensureFunds(await connect(address));
});

/** Returns a play account's private key. That is a secret, so the password is asked for again. */
export const exportAccountKey = operation(
  byAddress.extend({ password: z.string() }),
  async ({ vault }, { address, password }) => {
    await vault.checkPassword(password);
    return playAccountAt(vault.state.accounts, address).privateKey;
  },
);
