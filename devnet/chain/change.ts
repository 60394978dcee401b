// EDR, the EVM that runs the devnet, cannot save its own state. A chain is stored as one line for each change to it.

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

export const changeSchema = z.object({
  /** The account fields that got a new value, keyed by lower-case address. */
  accounts: z.record(z.string(), accountSchema),
  /** The block that made the change. It is absent if the devnet wrote to the accounts directly, between two blocks. */
  mined: minedBlockSchema.optional(),
});

export type AccountChange = z.infer<typeof accountSchema>;
export type MinedBlock = z.infer<typeof minedBlockSchema>;
export type Change = z.infer<typeof changeSchema>;
