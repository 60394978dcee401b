// The stored form of a chain: one line for each change to it. EDR cannot save its own state.

import type { Hex } from 'viem';
import { z } from 'zod';

/** Far quicker than a pattern, and a long chain has millions of these. */
const hex = z.custom<Hex>((value) => typeof value === 'string' && value.startsWith('0x'));

const accountSchema = z.object({
  balance: hex.optional(),
  nonce: z.int().optional(),
  code: hex.optional(),
  storage: z.record(z.string(), hex).optional(),
});

/** Whatever else a log has follows from its receipt. */
const logSchema = z.object({ address: hex, topics: z.array(hex), data: hex });

/** A block and its receipts, as the node gave them. */
export const minedBlockSchema = z.object({
  block: z.looseObject({ number: hex, hash: hex, transactions: z.array(z.looseObject({ hash: hex })) }),
  receipts: z.array(z.looseObject({ transactionHash: hex, transactionIndex: hex, logs: z.array(logSchema) })),
});

export const changeSchema = z.object({
  /** By address in lower case, the fields that got a new value. */
  accounts: z.record(z.string(), accountSchema),
  /** Absent if the devnet set them itself, between two blocks. */
  mined: minedBlockSchema.optional(),
});

export type AccountChange = z.infer<typeof accountSchema>;
export type MinedBlock = z.infer<typeof minedBlockSchema>;
export type Change = z.infer<typeof changeSchema>;
