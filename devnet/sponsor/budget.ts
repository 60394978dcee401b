import { type Address, parseEther } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../lib/base/errors';
import { addressSchema } from '../../lib/chain/hex';
import { openAppendLog } from '../storage/append-log';

/** The most that the sponsor spends, in wei, on one UTC day of the chain's time. */
export interface Allowance {
  perAccount: bigint;
  forAll: bigint;
}

const entrySchema = z.object({
  day: z.int(),
  sender: addressSchema,
  nonce: z.string(),
  wei: z.string().regex(/^\d+$/),
});

type Entry = z.infer<typeof entrySchema>;

function readEtherVariable(variable: string, fallback: string): bigint {
  const text = process.env[variable]?.trim() || fallback;
  if (/^\d+(\.\d{1,18})?$/.test(text)) return parseEther(text);
  throw new ExplainedError(`${variable} is "${text}". Set it to an amount of ETH, such as ${fallback}.`);
}

/** Reads the sponsor's daily budgets from the environment. */
export const readAllowance = (): Allowance => ({
  perAccount: readEtherVariable('DEVNET_SPONSOR_ACCOUNT_ETH', '0.25'),
  forAll: readEtherVariable('DEVNET_SPONSOR_DAILY_ETH', '5'),
});

/**
 * Reserves an operation's maximum cost from the day's budget. If it does not fit, returns which budget is too small.
 */
export type Reserve = (day: number, sender: Address, nonce: bigint, wei: bigint) => 'account' | 'all' | undefined;

/** Opens the sponsor's budget. Reservations are saved in `file`, so a restart does not renew the budget. */
export function openBudget(file: string, { perAccount, forAll }: Allowance): Reserve {
  const log = openAppendLog(file, entrySchema);
  // Of the operations that share a nonce, only one can be mined.
  const keyOf = ({ sender, nonce }: Entry): string => `${sender} ${nonce}`;
  const reserved = new Map(log.takeEarlier().map((entry) => [keyOf(entry), entry]));
  const sum = (entries: Entry[]): bigint => entries.reduce((total, { wei }) => total + BigInt(wei), 0n);

  return (day, sender, nonce, wei) => {
    for (const [key, entry] of reserved) if (entry.day !== day) reserved.delete(key);
    const entry = { day, sender, nonce: `${nonce}`, wei: `${wei}` };
    const increase = wei - BigInt(reserved.get(keyOf(entry))?.wei ?? 0);
    if (increase <= 0n) return undefined;
    const today = [...reserved.values()];
    if (sum(today.filter((other) => other.sender === sender)) + increase > perAccount) return 'account';
    if (sum(today) + increase > forAll) return 'all';
    log.append(entry);
    reserved.set(keyOf(entry), entry);
    return undefined;
  };
}
