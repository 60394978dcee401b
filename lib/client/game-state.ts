import type { Address } from 'viem';
import type { Standings } from '../chain/contracts/race';
import type { ScoredRow } from '../game/colours';
import type { Mode } from '../game/mode';
import type { Phase } from '../play/phase';
import { phaseOf } from '../play/phase';
import type { Ending, Game } from '../play/records';

/** A game as a program sees it. It holds no pad and no secret. */
export interface GameState {
  /** The id by which this client's store knows the game. */
  id: string;
  mode: Mode;
  /** A Daily's day, or a Challenge's number. */
  number: number | null;
  /** The game's contract, once the player has a board there. */
  address: Address | null;
  isHard: boolean;
  phase: Phase;
  rows: ScoredRow[];
  /** This is null until the board has ended. Its `word` is null while that is sealed. */
  ending: Ending | null;
  /** This is null in every mode but a race. */
  standings: Standings | null;
}

export function stateOf(game: Game, chainTime: number): GameState {
  const { id, mode, number, address, isHard, rows, ending, race } = game;
  const standings = race?.standings ?? null;
  return { id, mode, number, address, isHard, phase: phaseOf(game, chainTime), rows, ending, standings };
}
