// Why a game did not go as it was asked to. `lib/wording/games.ts` has a sentence for each code.

import type { Address } from 'viem';
import { CodedError, UnreachableError } from '../base/errors';
import type { GuessFault } from '../game/guess-fault';
import type { HardModeViolation } from '../game/hard-mode';
import type { VoidReason } from '../game/mode';
import type { NameFault } from '../game/racer-names';
import type { Word } from '../game/word';

/** Why a race or a Challenge has no place for the player, and never will. */
export type NoSeat =
  | { code: 'race-over' | 'race-closed' }
  | { code: 'race-full'; seats: number }
  /** The chain took back the player's place, and this client has no invitation with which to take it again. */
  | { code: 'board-undone' | 'seat-undone' };

/** What happened to a game while nobody was asking. Notices are stored, so renaming a code needs a migration. */
export type Notice =
  | NoSeat
  | { code: 'word-went-public' | 'chain-rewound' | 'declined' | 'cancelled-in-wallet' | 'taken-back' }
  | { code: 'not-played'; words: Word[]; cause: 'played-elsewhere' | 'given-up-elsewhere' | 'out-of-time' }
  | { code: 'broke-hard-mode'; word: Word; violation: HardModeViolation }
  /** `error` is the contract's own, and `explanation` is the FHE host's for it. */
  | { code: 'start-refused'; error: string; explanation: string | null };

/** Why a request was refused. */
export type Refusal =
  | Notice
  | GuessFault
  | NameFault
  | { code: 'game-over' | 'out-of-time' | 'row-played' | 'guess-on-its-way' | 'row-interrupted' }
  | { code: 'chain-reset' | 'game-gone' | 'network-switched' }
  | { code: 'no-relayer' | 'no-word-yet' | 'relayer-has-time' }
  /** The game with this id may be cancelled, by giving it up. */
  | { code: 'relayer-overdue'; game: string }
  | { code: 'relayer-refuses'; until: number }
  | { code: 'no-such-day' | 'unknown-mode' }
  | { code: 'unknown-code' | 'own-challenge' | 'challenge-closed' | 'unlisted-word' | 'friend-is-self' | 'no-prover' }
  | { code: 'for-another-player'; invitee: Address; player: Address }
  | { code: 'challenge-void'; why: VoidReason }
  | { code: 'unknown-race' | 'not-a-race' | 'not-a-race-invitation' | 'not-seated' | 'not-the-creator' }
  | { code: 'race-not-started' | 'race-still-starting' | 'race-not-over' | 'nobody-raced' }
  | { code: 'bad-seats' | 'bad-duration' };

/** What a game is waiting for. Trying again is all that it takes. */
export type Wait = {
  code:
    | 'next-block'
    | 'guess-not-shown'
    | 'word-recheck'
    | 'race-undone'
    | 'pad-replaced'
    | 'false-pad'
    | 'nodes-differ';
};

/** A request about a game was refused. */
export class GameError<Reason extends Refusal = Refusal> extends CodedError<Reason> {
  override name = 'GameError';
}

/** A race or a Challenge has no place for the player, and never will. */
export class NoSeatError extends GameError<NoSeat> {
  override name = 'NoSeatError';
}

/** The seat or game that some work was for has been removed, as by a reset of the chain or a change of network. */
export class ObsoleteError extends GameError {
  override name = 'ObsoleteError';
}

/** A game cannot go on just now. It counts as a transient failure. */
export class WaitingError extends UnreachableError {
  override name = 'WaitingError';
  readonly reason: Wait;

  constructor(reason: Wait) {
    super(reason.code);
    this.reason = reason;
  }
}
