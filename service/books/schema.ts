// The books are all that the service remembers. Amounts are in wei, and times are the chain's, in seconds.

import { z } from 'zod';
import { addressSchema, bytes32Schema } from '../../lib/chain/hex';
import { weiSchema } from '../../lib/wallet/wei';

export const BOOKS_VERSION = 1;

/** What ETH is spent on: players' operations, new decks, other upkeep of the games, and the words of Relayed games. */
export const PURPOSES = ['players', 'decks', 'upkeep', 'relayer'] as const;

const amountSchema = weiSchema.transform(BigInt);

const daySchema = z.object({
  day: z.int(),
  spent: z.record(z.enum(PURPOSES), amountSchema),
  /** How much of `spent.players` went to each player. */
  spentOn: z.record(z.string(), amountSchema),
  /** Everyone who opened a board, sponsored or not. */
  players: z.array(addressSchema),
  boards: z.int(),
  /** How many games needed a drawn word, and how many of those got a deck. */
  draws: z.int(),
  fromDecks: z.int(),
  decksMade: z.int(),
});

/** A hold is the most that one transaction or operation can cost. It counts as spent until the chain shows the cost. */
const holdSchema = z.object({
  purpose: z.enum(PURPOSES),
  account: addressSchema,
  /** Of all that is signed with one nonce, only one can be mined. So they share a hold. */
  nonce: amountSchema,
  day: z.int(),
  wei: amountSchema,
  madeAt: z.int(),
  /** The transactions that the service has signed with this nonce. A player's operation has none. */
  hashes: z.array(bytes32Schema),
  /** The nonce of the start whose pledge this hold was taken from, if any. */
  pledge: amountSchema.nullable(),
});

/** A pledge is what is set aside for the rest of one sponsored game. It counts against the day on which the game began. */
const pledgeSchema = z.object({
  player: addressSchema,
  /** The nonce of the operation that starts the game. */
  nonce: amountSchema,
  /** This is null until the chain shows the start. */
  game: addressSchema.nullable(),
  day: z.int(),
  wei: amountSchema,
  /** The price of gas that the pledge allows for, and the gas that each operation takes besides its calls. */
  price: amountSchema,
  overhead: z.int(),
  usedAt: z.int(),
});

/** `invitedBy` is null for a player who came by the operator's link. `hasPlayed` is set once an operation is mined. */
const memberSchema = z.object({ invitedBy: addressSchema.nullable(), hasPlayed: z.boolean() });

export const booksSchema = z.object({
  version: z.literal(BOOKS_VERSION),
  /** The service's own account and its daily budget, as of its last start. */
  account: addressSchema,
  budget: amountSchema,
  /** The last block that has been read, or null before the first. */
  block: z.int().nullable(),
  /** The paymaster that last paid for a player. */
  paymaster: addressSchema.nullable(),
  days: z.array(daySchema),
  holds: z.array(holdSchema),
  pledges: z.array(pledgeSchema),
  /** The players whom `--invite` admits, by address. */
  members: z.record(z.string(), memberSchema),
  /** The Challenge that the operator's link leads to. */
  welcome: z.object({ number: z.int(), code: z.string() }).nullable(),
  /** The races whose ranking is not final yet. */
  races: z.array(addressSchema),
});

export type Purpose = (typeof PURPOSES)[number];
export type Day = z.infer<typeof daySchema>;
export type Hold = z.infer<typeof holdSchema>;
export type Pledge = z.infer<typeof pledgeSchema>;
export type Books = z.infer<typeof booksSchema>;

export function emptyBooks({ account, budget }: Pick<Books, 'account' | 'budget'>): Books {
  const lists = { days: [], holds: [], pledges: [], members: {}, races: [] };
  return { version: BOOKS_VERSION, account, budget, block: null, paymaster: null, welcome: null, ...lists };
}

export function emptyDay(day: number): Day {
  const spent = { players: 0n, decks: 0n, upkeep: 0n, relayer: 0n };
  return { day, spent, spentOn: {}, players: [], boards: 0, draws: 0, fromDecks: 0, decksMade: 0 };
}
