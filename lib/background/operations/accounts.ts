import { formatEther } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { cleanPasted } from '../../base/text/pasted-text';
import { t } from '../../base/translate';
import { chainReaderOf } from '../../chain/node/clients';
import { readDelegation } from '../../chain/send/sponsor/delegate';
import { archiveGames } from '../../play/seat';
import {
  type Account,
  type Accounts,
  accountAt,
  createPlayAccount,
  everyAccount,
  parsePrivateKey,
  playAccountAt,
  selectMetaMaskAccount,
  sponsorOf,
} from '../../wallet/account';
import { bringBack, eraseRemoved, listAccount, unlistAccount } from '../../wallet/account-list';
import { ensureFunds, readLowBalance } from '../../wallet/balance';
import { connectMetaMask as askForAccount } from '../../wallet/metamask';
import { checkNoneWaiting } from '../../wallet/payments';
import { checkPasswordIsSet, isFundable, isUnprotectedPage } from '../connection/shell-rules';
import { operation, query } from '../requests/operation';
import type { Services } from '../services';
import { currentData, currentStore } from '../state/current';
import { findAddedNetwork } from '../state/network-data';
import type { NetworkData } from '../state/state';
import { byAddress, nameField, nothing } from './fields';

async function changeAccounts(
  { vault, resume }: Pick<Services, 'vault' | 'resume'>,
  change: (accounts: Accounts) => void,
): Promise<void> {
  await currentStore(vault).update(({ accounts }) => change(accounts));
  resume();
}

/** Drops the seats whose accounts are neither listed nor set aside, and archives their finished games. */
function dropSeatsOfGoneAccounts(data: NetworkData): void {
  const kept = new Set(everyAccount(data.accounts).map(({ address }) => address));
  for (const seat of data.seats.filter(({ player }) => !kept.has(player))) archiveGames(data, seat, () => true);
  data.seats = data.seats.filter(({ player }) => kept.has(player));
}

/** Describes accounts for a page, without their keys. Their balances are null while the network is down. */
function describeAccounts(services: Services, described: readonly Account[]) {
  const { vault, runtime, memory } = services;
  const { accounts, lastReached: network } = currentData(vault.state);
  const online = network && runtime.facts.connection === 'online' ? memory.networkOf(network) : undefined;
  const reader = online?.reader;
  if (reader) chainReaderOf(reader)?.refresh();
  const low =
    online &&
    readLowBalance(online).then(
      ({ lowBalance }) => lowBalance,
      () => 0n,
    );
  return Promise.all(
    described.map(async (account) => {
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
        isFundable: isFundable(services, account),
        isDelegated: delegation === 'ours',
      };
    }),
  );
}

/** Lists the current network's accounts. */
export const listAccounts = query(nothing, (services) =>
  describeAccounts(services, currentData(services.vault.state).accounts.list),
);

/** Lists the current network's play accounts that were removed, and can be brought back. */
export const listRemovedAccounts = query(nothing, (services) =>
  describeAccounts(services, currentData(services.vault.state).accounts.removed ?? []),
);

/** Whether a page may show an account's address as a place to send ETH to. */
export const checkFundable = query(byAddress, (services, { address }) =>
  isFundable(services, accountAt(currentData(services.vault.state).accounts, address)),
);

/** Adds a play account for a new key, or for the one given, and plays as it. */
export const addAccount = operation(z.object({ privateKey: z.string().optional() }), (services, { privateKey }) =>
  changeAccounts(services, (accounts) => {
    const added = findAddedNetwork(services.vault.state);
    if (added) checkPasswordIsSet(services, added.deployment);
    if (privateKey !== undefined && isUnprotectedPage(services))
      throw new ExplainedError(t('An imported key may hold ETH. Set a password first, and then import it.'));
    const account = createPlayAccount(
      everyAccount(accounts),
      privateKey === undefined ? undefined : parsePrivateKey(privateKey),
    );
    listAccount(accounts, account);
    accounts.active = account.address;
  }),
);

export const connectMetaMask = operation(
  z.object({ extensionId: z.string().overwrite(cleanPasted).optional() }),
  async ({ wallets, connect, resume }, input) => {
    const extensionId = input.extensionId || null;
    const { network, store } = await connect();
    const knownAddresses = store.state.accounts.list.map((account) => account.address);
    const address = await askForAccount(wallets.providerFor(extensionId), network.deployment, knownAddresses);
    await store.update(({ accounts }) => selectMetaMaskAccount(accounts, address, extensionId));
    resume();
  },
);

export const selectAccount = operation(byAddress, ({ vault, resume }, { address }) =>
  changeAccounts({ vault, resume }, (accounts) => {
    accounts.active = accountAt(accounts, address).address;
  }),
);

export const renameAccount = operation(byAddress.extend({ name: nameField }), ({ vault }, { address, name }) =>
  currentStore(vault).update(({ accounts }) => {
    accountAt(accounts, address).name = name;
  }),
);

/** Takes an account off the list. A play account's key, permits and games stay, so that it can be brought back. */
export const removeAccount = operation(byAddress, ({ vault }, { address }) =>
  currentStore(vault).update((data) => {
    unlistAccount(data.accounts, address);
    checkNoneWaiting(data, address);
    dropSeatsOfGoneAccounts(data);
  }),
);

export const bringBackAccount = operation(byAddress, (services, { address }) =>
  changeAccounts(services, (accounts) => bringBack(accounts, address)),
);

/** Destroys a removed account's key, once the player has typed its name. Its permits and past games stay. */
export const eraseAccount = operation(byAddress.extend({ name: z.string() }), ({ vault }, { address, name }) =>
  currentStore(vault).update((data) => {
    eraseRemoved(data.accounts, address, name);
    dropSeatsOfGoneAccounts(data);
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
    return playAccountAt(currentData(vault.state).accounts, address).privateKey;
  },
);
