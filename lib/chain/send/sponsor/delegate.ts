// By EIP-7702 an account runs another contract's code, which can then do all that its key can.

import {
  type Address,
  type Hex,
  keccak256,
  type PublicClient,
  parseSignature,
  type SignedAuthorization,
  zeroAddress,
} from 'viem';
import { t } from '../../../base/translate';
import type { Wallet } from '../../node/clients';
import type { Intent } from '../intent';
import { signerOf } from '../signer';
import { SponsorError } from './sponsor-error';

/** `Simple7702Account` from `@account-abstraction/contracts` 0.8.0. No deployment can name another. */
export const DELEGATE: Address = '0xe6Cae83BdE06E4c305530e199D7217f42808555B';
const DELEGATE_CODE_HASH = '0xcc7b633aef4b2543cb8f37522adf1a401f910f0f6b2430c1eecc11f401ccfcf3';

const DELEGATED_CODE: Hex = `0xef0100${DELEGATE.slice(2).toLowerCase()}`;

/** Which contract an account delegates to. `ours` is {@link DELEGATE}. */
export type Delegation = 'none' | 'ours' | 'another';

export async function readDelegation(
  reader: PublicClient,
  address: Address,
  blockNumber?: bigint,
): Promise<Delegation> {
  const code = await reader.getCode({ address, blockNumber });
  if (!code) return 'none';
  return code === DELEGATED_CODE ? 'ours' : 'another';
}

/**
 * Checks that the delegate's code on this chain is exactly the code that we know.
 *
 * @throws {SponsorError} If the code is missing or different.
 */
export async function checkDelegate(reader: PublicClient): Promise<void> {
  const code = await reader.getCode({ address: DELEGATE });
  if (!code || keccak256(code) !== DELEGATE_CODE_HASH)
    throw new SponsorError(t('This chain lacks the known Simple7702Account, so the sponsor cannot be used.'));
}

/** Signs a delegation that is valid only on the wallet's chain. */
export async function authorize(wallet: Wallet, address: Address, nonce: number): Promise<SignedAuthorization> {
  const delegation = { address, chainId: wallet.chain.id, nonce };
  const { r, s, yParity } = parseSignature(await signerOf(wallet).sign({ kind: 'delegation', ...delegation }));
  return { ...delegation, r, s, yParity };
}

/** A delegation for an estimate. Its signature is well formed, and recovers to an address whose key nobody has. */
export function stubAuthorization(chainId: number, nonce: number): SignedAuthorization {
  return { address: DELEGATE, chainId, nonce, r: `0x${'7'.repeat(64)}`, s: `0x${'7'.repeat(64)}`, yParity: 1 };
}

/**
 * Asks the node what a transaction takes that only delegates an empty account. Returns 0 if the node does not say,
 * since the first bundle then makes the delegation even if it reverts, and the operation is sent again.
 */
export function estimateDelegationGas(reader: PublicClient, { account, chain }: Wallet): Promise<bigint> {
  const { address } = account;
  const authorizationList = [stubAuthorization(chain.id, 0)];
  // With no data, go-ethereum would first try the gas of a plain transfer.
  const transaction = { account: address, to: zeroAddress, data: '0x00', authorizationList } as const;
  return reader.estimateGas({ ...transaction, prepare: false }).catch(() => 0n);
}

/** The intent that removes an account's delegation, which makes it a plain account again. */
export function undelegation(reader: PublicClient, wallet: Wallet): Intent {
  const { address } = wallet.account;
  return {
    // The transaction spends its own nonce before the authorization is looked at.
    call: async (nonce) => ({ to: address, authorizationList: [await authorize(wallet, zeroAddress, nonce + 1)] }),
    isDone: async () => (await readDelegation(reader, address)) !== 'ours',
  };
}
