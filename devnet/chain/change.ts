// EDR, the EVM that runs the devnet, cannot save its own state. A chain is stored as the changes that were made to it.

import type { Hex } from 'viem';
import { z } from 'zod';

/**
 * Checks only the prefix. That is far quicker than a regular expression, and a long chain has millions of hex values.
 */
const hex = z.custom<Hex>((value) => typeof value === 'string' && value.startsWith('0x'));

const accountSchema = z.object({
  balance: hex.optional(),
  nonce: z.int().optional(),
  code: hex.optional(),
  storage: z.record(z.string(), hex).optional(),
});

/** Only these fields of a log are stored, because the others can be derived from its receipt. */
const logSchema = z.object({ address: hex, topics: z.array(hex), data: hex });

/** A block and its receipts, as the node gave them. */
export const minedBlockSchema = z.object({
  block: z.looseObject({ number: hex, hash: hex, transactions: z.array(z.looseObject({ hash: hex })) }),
  receipts: z.array(z.looseObject({ transactionHash: hex, transactionIndex: hex, logs: z.array(logSchema) })),
});

/** The account fields that got a new value, keyed by lower-case address. */
export const accountsSchema = z.record(z.string(), accountSchema);

/** A change is either a block, or a write that the devnet made to the accounts directly, between two blocks. */
export const changeSchema = z.union([
  z.object({ accounts: accountsSchema, mined: minedBlockSchema }),
  z.object({ accounts: accountsSchema, afterBlock: z.int().nonnegative() }),
]);

export type AccountChange = z.infer<typeof accountSchema>;
export type MinedBlock = z.infer<typeof minedBlockSchema>;
export type Change = z.infer<typeof changeSchema>;
