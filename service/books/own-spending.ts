// The service's own transactions count against the budget from the moment that they are signed.

import { type Hex, keccak256, size, toFunctionSelector } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { larger } from '../../lib/base/bigints';
import { ExplainedError } from '../../lib/base/errors';
import { accountWallet, type Network, type Wallet } from '../../lib/chain/node/clients';
import { feePaid, readDataFee } from '../../lib/chain/send/fees';
import { findReceipt } from '../../lib/chain/send/follow-transaction';
import { type SignRequest, signWithKey } from '../../lib/chain/send/signer';
import type { Ledger } from './ledger';
import type { Hold, Purpose } from './schema';

/** A relayer with no budget left must still be able to tell its players so. */
const REFUSAL = toFunctionSelector('refuse(address,uint256)');

/** The next transaction could cost more than is left of the budget. */
export class BudgetSpentError extends ExplainedError {
  override name = 'BudgetSpentError';

  constructor() {
    super('The budget has no room for the next transaction.');
  }
}

const ownHolds = ({ books }: Ledger): Hold[] => books.holds.filter(({ purpose }) => purpose !== 'players');

/** A wallet that signs a transaction only if the budget has room for it, and saves that it did before the signature leaves. */
export function budgetedWallet({ reader }: Network, privateKey: Hex, ledger: Ledger, purpose: Purpose): Wallet {
  const account = privateKeyToAccount(privateKey);

  async function sign(request: SignRequest): Promise<Hex> {
    if (request.kind !== 'transaction') return signWithKey(account, request);
    const { gas, maxFeePerGas, gasPrice, data = '0x' } = request.transaction;
    const [signed, dataFee] = await Promise.all([signWithKey(account, request), readDataFee(reader, size(data))]);
    const nonce = BigInt(request.transaction.nonce);
    const earlier = ownHolds(ledger).find((hold) => hold.account === account.address && hold.nonce === nonce);
    const wei = larger(gas * (maxFeePerGas ?? gasPrice ?? 0n) + dataFee, earlier?.wei ?? 0n);
    const alreadyHeld = earlier?.day === ledger.today ? earlier.wei : 0n;
    if (wei - alreadyHeld > ledger.room && !data.startsWith(REFUSAL)) throw new BudgetSpentError();

    const hashes = [...(earlier?.hashes ?? []), keccak256(signed)];
    const hold = {
      purpose,
      account: account.address,
      nonce,
      day: ledger.today,
      wei,
      madeAt: ledger.now,
      hashes,
      pledge: null,
    };
    if (earlier) Object.assign(earlier, hold);
    else ledger.books.holds.push(hold);
    ledger.save();
    return signed;
  }

  return Object.assign(accountWallet(reader, account), { signer: { sign } });
}

/** Replaces the holds of the service's mined transactions with their cost. One with no receipt counts in full. */
export async function settleOwnSpending({ reader }: Network, ledger: Ledger): Promise<void> {
  for (const hold of ownHolds(ledger)) {
    if ((await reader.getTransactionCount({ address: hold.account })) <= hold.nonce) continue;
    const receipts = await Promise.all(hold.hashes.map((hash) => findReceipt(reader, hash)));
    const receipt = receipts.find(Boolean);
    if (ledger.books.holds.includes(hold)) ledger.settle(hold, receipt ? feePaid(receipt) : hold.wei);
  }
}
