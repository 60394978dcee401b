// The ways in which an account joins or leaves the list. Only `eraseRemoved` destroys a key.

import type { Address } from 'viem';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { type Account, type Accounts, accountAt, everyAccount, type PlayAccount } from './account';

const hasAddress =
  (address: Address) =>
  (account: Account): boolean =>
    account.address === address;

function dropRemoved(accounts: Accounts, address: Address): void {
  accounts.removed &&= accounts.removed.filter((account) => account.address !== address);
}

function removedAt({ removed }: Accounts, address: Address): PlayAccount {
  const account = removed?.find(hasAddress(address));
  if (!account) throw new ExplainedError(t('This account is no longer among the removed ones.'));
  return account;
}

/** Lists a play account. If it was removed earlier, it comes back as it was. */
export function listAccount(accounts: Accounts, account: PlayAccount): void {
  const duplicate = accounts.list.find(hasAddress(account.address));
  if (duplicate) throw new ExplainedError(t('This key\'s account is already here, as "{0}".', duplicate.name));
  accounts.list.push(accounts.removed?.find(hasAddress(account.address)) ?? account);
  dropRemoved(accounts, account.address);
}

/** Takes an account off the list. A play account's key is set aside. */
export function unlistAccount(accounts: Accounts, address: Address): void {
  if (address === accounts.active)
    throw new ExplainedError(t('You are playing as this account. Switch to another first.'));
  const account = accountAt(accounts, address);
  if (account.kind === 'play') accounts.removed = [...(accounts.removed ?? []), account];
  accounts.list = accounts.list.filter((other) => other.address !== address);
}

export function bringBack(accounts: Accounts, address: Address): void {
  listAccount(accounts, removedAt(accounts, address));
}

/** Destroys a removed account's key, if `typedName` is that account's name. */
export function eraseRemoved(accounts: Accounts, address: Address, typedName: string): void {
  const { name } = removedAt(accounts, address);
  if (typedName.trim() !== name)
    throw new ExplainedError(t('To erase this key, type "{0}". Nothing was changed.', name));
  dropRemoved(accounts, address);
}

/** Adds the accounts that only a backup has. An account that either side lists is listed afterwards. */
export function mergeAccounts(accounts: Accounts, backup: Accounts): void {
  const renamed = <Kind extends Account>(account: Kind): Kind =>
    everyAccount(accounts).some(({ name, address }) => name === account.name && address !== account.address)
      ? { ...account, name: t('{0} (restored)', account.name) }
      : account;
  for (const account of backup.list.filter(({ address }) => !accounts.list.some(hasAddress(address)))) {
    if (account.kind === 'play') listAccount(accounts, renamed(account));
    else accounts.list.push(renamed(account));
  }
  // MetaMask may list an address whose key only the backup holds. That key is set aside, so that it is not lost.
  for (const account of everyAccount(backup).filter((each) => each.kind === 'play')) {
    const hasKey = everyAccount(accounts).some((here) => here.kind === 'play' && here.address === account.address);
    if (!hasKey) accounts.removed = [...(accounts.removed ?? []), renamed(account)];
  }
  accounts.active = backup.active ?? accounts.active;
}

/** Notes which of the accounts have their keys in a backup that the player holds. */
export function markBackedUp(accounts: Accounts, inBackup: readonly Account[]): void {
  const keys = new Set(inBackup.filter((account) => account.kind === 'play').map(({ privateKey }) => privateKey));
  for (const account of everyAccount(accounts))
    if (account.kind === 'play' && keys.has(account.privateKey)) account.isBackedUp = true;
}
