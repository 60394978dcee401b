import { z } from 'zod';
import type { Notices } from '../base/notices';
import { standingsSchema } from '../chain/contracts/race';
import { raceSecretSchema } from '../chain/contracts/ticket';
import { addressSchema, bytes32Schema, hexSchema } from '../chain/hex';
import { heightSchema } from '../chain/node/chain-reader';
import { attemptSchema } from '../chain/send/intent';
import { COLOURS } from '../game/colours';
import { MODES, TABS, VOID_REASONS } from '../game/mode';
import type { PermitState } from '../permits/records';
import type { Notice } from './reasons';

const wordSchema = z.string().regex(/^[a-z?]{5}$/);
export const rowSchema = z.object({ word: wordSchema, colours: z.array(z.enum(COLOURS)).length(5) });

/** The arguments of one `guessWord`. */
const sentSchema = z.object({ pad: bytes32Schema, paddedGuess: z.int(), nonce: z.int() });

/**
 * A move is a guess, or giving up, that the player has asked for and that has no result yet. A guess is first
 * `awaiting-pad`, then `sending`, and then `scoring` once it is on chain and until its colours are unsealed.
 */
const moveSchema = z.discriminatedUnion('stage', [
  z.object({ stage: z.literal('awaiting-pad'), word: wordSchema }),
  /** The pad is tied to the word. These are the only bytes that it will ever be sent with. */
  sentSchema.extend({ stage: z.enum(['sending', 'scoring']), word: wordSchema }),
  z.object({ stage: z.literal('giving-up') }),
]);

const endingSchema = z.object({
  /**
   * Only a race runs out of time. An update ends a game that was unfinished on earlier contracts. The last three are the
   * reasons for which a game is void.
   */
  result: z.enum(['won', 'lost', 'gave-up', 'out-of-time', 'ended-by-update', ...VOID_REASONS]),
  /** The game's word, or null until it is known. */
  word: wordSchema.nullable(),
  /** Whether the result belongs in the player's record: not among friends, in a void game, or after a Daily's day. */
  counts: z.boolean(),
  /** Whether the win has added one to the player's `gamesWon`. */
  minted: z.boolean(),
  /** Whether the chain needs nothing more from us. */
  settled: z.boolean(),
});

/** What gives the player a seat in a race. `secret` is the invitation's, and `previous` is the race before a rematch. */
const raceEntrySchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('creator'),
    secret: raceSecretSchema,
    name: z.string(),
    terms: z.object({ seats: z.int(), duration: z.int() }),
  }),
  z.object({ kind: z.literal('invited'), secret: raceSecretSchema, name: z.string() }),
  z.object({ kind: z.literal('rematch'), previous: addressSchema }),
]);

const raceSchema = z.object({
  /** The entry is null if the seat was taken in another browser. */
  entry: raceEntrySchema.nullable(),
  /** Whether the player's guesses are to be published when the race is over. */
  showsBoard: z.boolean(),
  /** The standings as they were last read, or null until they have been. */
  standings: standingsSchema.nullable(),
});

/** What one of a game's transactions is for. */
const purposeSchema = z.object({
  kind: z.enum(['start', 'draw', 'deck', 'pad', 'call']),
  /** The id tells this step from every other step of the game. */
  id: z.string(),
  /** How many rows the board had, for a step on the board. */
  row: z.int().optional(),
});

const gameSchema = z.object({
  id: z.string(),
  mode: z.enum(MODES),
  /** A Daily's day, or a Challenge's number. */
  number: z.int().nullable(),
  /** The secret in a Challenge's code, if this browser was given the code. */
  challengeSecret: hexSchema.optional(),
  /** The game's contract, or null until the player has a board on chain. */
  address: addressSchema.nullable(),
  /** The game's index in the factory's list of this player's games, once that has been read. */
  position: z.int().nullable(),
  /** The chain time since which the relayer has owed this game its word. */
  awaitsRelayerSince: z.int().nullable(),
  /**
   * This is set while the game's word is being drawn. `since` is the chain time at which `stepsLeft` was first seen. All
   * three are 0 until the draw has been read.
   */
  draw: z.object({ stepsLeft: z.int(), steps: z.int(), since: z.int() }).optional(),
  /** The chain knows nothing of hard mode, so a game that was started elsewhere is never in it. */
  isHard: z.boolean(),
  /** Whether someone has revealed the word of this open Solo game, to recover its deck. No later guess counts. */
  isRecovered: z.boolean().default(false),
  /** This is set while a game that was found on chain has not had its board read. */
  isUnread: z.literal(true).optional(),
  /** This is null in every mode but a race. */
  race: raceSchema.nullable().default(null),
  rows: z.array(rowSchema),
  /**
   * One receipt for each row. This is not a transaction's receipt: it holds the handle of the row's result, a hash
   * of its pad and padded guess and, if this browser played the row, the arguments that were sent. With these, a row
   * that the chain takes back, or that a node gave falsely, is noticed and put right.
   */
  receipts: z.array(
    z.object({ result: bytes32Schema, guessHash: bytes32Schema.optional(), sent: sentSchema.nullable() }),
  ),
  /** How many of the rows the player has had on screen. */
  seenRows: z.int(),
  move: moveSchema.nullable(),
  /** Further moves, which were entered ahead or which the chain took back. Each waits for the colours of the one before. */
  queued: z.array(moveSchema),
  ending: endingSchema.nullable(),
  /** When the ending was settled, by this machine's clock. */
  settledAt: z.int().nullable(),
  /** Whether the game held no deck when it was settled. If it holds one later, the chain has undone the deck's return. */
  isDeckBack: z.boolean().optional(),
  /** The transaction in flight, and the step that it belongs to. */
  attempt: attemptSchema.extend({ purpose: purposeSchema }).nullable(),
  /** Whether the player declined a wallet's prompt. No other is raised until they retry. */
  paused: z.boolean(),
});

/**
 * A seat is all that is stored about one account's play on one deployment: its current games, and which of them the
 * popup shows. A game never moves to another seat.
 */
export const seatSchema = z.object({
  deployment: z.string(),
  player: addressSchema,
  /** The handles of the pads that last hid a guess, newest first. */
  usedPads: z.array(bytes32Schema),
  /** The games on show, and any others that are unfinished or have work left. */
  games: z.array(gameSchema),
  /** The tab that the popup is on, and the id of the game that each tab shows. */
  mode: z.enum(TABS),
  shown: z.partialRecord(z.enum(TABS), z.string()),
  /** How much of the factory's list of this player's games has been read. */
  knownGames: z.int(),
  /** The positions in that list, from `from` up to but not including `to`, whose results are still to be read. */
  backlog: z.object({ from: z.int(), to: z.int() }).optional(),
  /** The secret of each Challenge that the player has set in this browser, by the key that the chain knows it by. */
  challengeSecrets: z.record(z.string(), hexSchema).optional(),
  /**
   * The newest block that had been seen when the seat last changed. No earlier block is believed, even after a restart.
   */
  height: heightSchema.optional(),
});

/** A finished game that has left its seat for the history. */
export const pastGameSchema = gameSchema.pick({ mode: true, number: true, position: true, rows: true }).extend({
  deployment: z.string(),
  player: addressSchema,
  address: addressSchema,
  ending: endingSchema,
  /** The player's choices, which a game that is opened again gets back. The chain knows nothing of them. */
  isHard: z.boolean().optional(),
  showsBoard: z.boolean().optional(),
});

export type PaddedGuess = z.infer<typeof sentSchema>;
export type Purpose = z.infer<typeof purposeSchema>;
export type Move = z.infer<typeof moveSchema>;
export type Ending = z.infer<typeof endingSchema>;
export type RaceEntry = z.infer<typeof raceEntrySchema>;
export type Race = z.infer<typeof raceSchema>;
export type Game = z.infer<typeof gameSchema>;
export type Seat = z.infer<typeof seatSchema>;
export type PastGame = z.infer<typeof pastGameSchema>;

/** Only this program writes a notice, and no backup holds one. */
export const noticeSchema = z.custom<Notice>((stored) => typeof Object(stored).code === 'string');

/** The sections of the saved state that a game touches. It owns all but the permits. */
export interface PlayState extends PermitState, Notices<Notice> {
  seats: Seat[];
  history: PastGame[];
}
