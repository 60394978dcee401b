import type { Address, Hex } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { cleanPasted } from '../base/text/pasted-text';
import { t } from '../base/translate';
import type { Deployment, Sponsor } from '../chain/deployment';
import { addressSchema, bytes32Schema } from '../chain/hex';

/** A play account's key is in the vault, and the extension signs with it without a prompt. */
const playAccountSchema = z.object({
  kind: z.literal('play'),
  address: addressSchema,
  name: z.string(),
  privateKey: bytes32Schema,
  /** Whether the account pays its own gas even where there is a sponsor, and so never delegates. */
  declinesSponsor: z.boolean().optional(),
  /** Whether the player has shown that they hold a backup with this key. */
  isBackedUp: z.boolean().optional(),
});

const accountSchema = z.discriminatedUnion('kind', [
  playAccountSchema,
  /** MetaMask holds this account's key. `extensionId` names a build other than the one in this browser's store. */
  z.object({
    kind: z.literal('metamask'),
    address: addressSchema,
    name: z.string(),
    extensionId: z.string().nullable(),
  }),
]);

export const accountsSchema = z.object({
  list: z.array(accountSchema),
  active: addressSchema.nullable(),
  /** The play accounts that were removed. Their keys are kept, since they may hold ETH on this chain or another. */
  removed: z.array(playAccountSchema).optional(),
});

export type Account = z.infer<typeof accountSchema>;
export type PlayAccount = z.infer<typeof playAccountSchema>;
export type Accounts = z.infer<typeof accountsSchema>;

function freeName(existing: readonly Account[], stem: string): string {
  let number = 1;
  while (existing.some(({ name }) => name === `${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** A play account for a new key, or for an imported one, named to follow those in `existing`. */
export function createPlayAccount(existing: readonly Account[], privateKey: Hex = generatePrivateKey()): PlayAccount {
  return { kind: 'play', address: privateKeyToAddress(privateKey), name: freeName(existing, 'Player'), privateKey };
}

/** The accounts that are listed, and those that were removed. */
export const everyAccount = ({ list, removed = [] }: Accounts): Account[] => [...list, ...removed];

export function activeAccount({ list, active }: Accounts): Account | undefined {
  return list.find(({ address }) => address === active);
}

/** The account with this address. Throws if the extension has none. */
export function accountAt({ list }: Accounts, address: Address): Account {
  const account = list.find((candidate) => candidate.address === address);
  if (!account)
    throw new ExplainedError(t('The account {0} is not in FHEordle. Add it under Settings first.', address));
  return account;
}

/** Makes a MetaMask account the active one, and adds it if it is new. */
export function selectMetaMaskAccount(accounts: Accounts, address: Address, extensionId: string | null): void {
  const known = accounts.list.find((account) => account.address === address);
  if (!known) accounts.list.push({ kind: 'metamask', address, name: freeName(accounts.list, 'MetaMask'), extensionId });
  if (known?.kind === 'metamask') known.extensionId = extensionId;
  accounts.active = address;
}

/** Reads a private key as people paste one. No message repeats any of it. */
export function parsePrivateKey(text: string): Hex {
  const digits = cleanPasted(text)
    .replace(/[\s"'`]/g, '')
    .replace(/^0x/i, '')
    .toLowerCase();
  if (!/^[0-9a-f]{64}$/.test(digits)) {
    const isPhrase = text.trim().split(/\s+/).length >= 12;
    throw new ExplainedError(
      isPhrase
        ? t('This looks like a recovery phrase. A private key is 64 hexadecimal digits, with or without 0x.')
        : t('A private key is 64 hexadecimal digits, with or without 0x.'),
    );
  }
  try {
    privateKeyToAddress(`0x${digits}`);
  } catch {
    throw new ExplainedError(
      t('These digits are outside the range of private keys. Check that you copied the right value.'),
    );
  }
  return `0x${digits}`;
}

/** The play account with this address. Throws for one whose key MetaMask holds. */
export function playAccountAt(accounts: Accounts, address: Address): PlayAccount {
  const account = accountAt(accounts, address);
  if (account.kind !== 'play') throw new ExplainedError(t("MetaMask holds this account's key. Do that from there."));
  return account;
}

/** Whether an account signs with no prompt, so that work may be done ahead for it. */
export const signsUnasked = (account: Account | undefined): boolean => account?.kind === 'play';

/** The sponsor that an account's calls go through, if any. */
export const sponsorOf = (account: Account | undefined, deployment: Deployment | null): Sponsor | undefined =>
  account?.kind === 'play' && !account.declinesSponsor ? deployment?.sponsor : undefined;
