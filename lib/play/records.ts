import { z } from 'zod';
import { addressSchema } from '../chain/hex';
import { attemptSchema } from '../chain/transact';
import { encryptedInputSchema } from '../cofhe/input';
import { COLOURS } from '../game/colours';

const wordSchema = z.string().regex(/^[a-z?]{5}$/);
export const rowSchema = z.object({ word: wordSchema, colours: z.array(z.enum(COLOURS)).length(5) });

/** 32 random bits, and their encryption. */
const padSchema = z.object({ bits: z.uint32(), input: encryptedInputSchema });

/** What the player has asked for and the chain has not yet confirmed. */
const moveSchema = z.discriminatedUnion('stage', [
  z.object({ stage: z.literal('awaiting-pad'), word: wordSchema }),
  /** The pad has left the pool. These are the only bytes that it will ever be sent with. */
  z.object({
    stage: z.enum(['sending', 'scoring']),
    word: wordSchema,
    pad: encryptedInputSchema,
    paddedGuess: z.uint32(),
  }),
  z.object({ stage: z.literal('giving-up') }),
]);

const endingSchema = z.object({
  result: z.enum(['won', 'lost', 'gave-up']),
  /** Null until it is revealed. */
  word: wordSchema.nullable(),
  /** Whether the chain needs nothing more from us. */
  settled: z.boolean(),
});

const gameSchema = z.object({
  id: z.string(),
  mode: z.enum(['solo']),
  startedAt: z.int(),
  /** Null while the word is being drawn. */
  address: addressSchema.nullable(),
  rows: z.array(rowSchema),
  move: moveSchema.nullable(),
  ending: endingSchema.nullable(),
  /** The transaction in flight, and the step that it belongs to. */
  attempt: attemptSchema.extend({ purpose: z.string() }).nullable(),
  /** The player declined a prompt, so none is raised until they ask. */
  paused: z.boolean(),
});

/** One account's play on one deployment. Pads and games never leave their seat. */
export const seatSchema = z.object({
  deployment: z.string(),
  player: addressSchema,
  pads: z.array(padSchema),
  /** The game on show, and any that still have work to do. */
  games: z.array(gameSchema),
  shownGame: z.string().nullable(),
  /** How much of the factory's list of this player's games has been read. */
  knownGames: z.int(),
});

export const pastGameSchema = gameSchema
  .pick({ id: true, mode: true, startedAt: true, address: true, rows: true })
  .extend({ deployment: z.string(), player: addressSchema, ending: endingSchema });

export type Pad = z.infer<typeof padSchema>;
export type Move = z.infer<typeof moveSchema>;
export type Ending = z.infer<typeof endingSchema>;
export type Game = z.infer<typeof gameSchema>;
export type Seat = z.infer<typeof seatSchema>;
export type PastGame = z.infer<typeof pastGameSchema>;
