import type { Address } from 'viem';
import { type ChainBoard, readBoard } from '../chain/contracts/board';
import { type ChainGame, readGame } from '../chain/contracts/game';
import { gameAbi } from '../chain/contracts/generated/abis';
import { readStandings, type Standings } from '../chain/contracts/race';
import { readChainTime } from '../chain/node/chain-time';
import { isMissingContract } from '../chain/node/failures';
import type { Call, Intent } from '../chain/send/intent';
import type { Game } from './records';
import { type Session, transactFor } from './session';

/** One game as we have stored it, beside what the chain says of it just now. */
export interface GameSnapshot {
  session: Session;
  stored: Game;
  game: ChainGame;
  board: ChainBoard;
  /** This is null in every mode but a race. */
  standings: Standings | null;
  chainTime: number;
}

/** The next thing to do for a game. */
export type GameStep = () => Promise<unknown>;

async function readSnapshot(session: Session, stored: Game, address: Address): Promise<GameSnapshot> {
  const { network, player } = session;
  const [game, board, standings, chainTime] = await Promise.all([
    readGame(network, address),
    readBoard(network, address, player),
    stored.race && readStandings(network, address),
    readChainTime(network),
  ]);
  return { session, stored, game, board, standings, chainTime };
}

/** Reads a game's snapshot. Returns undefined if the chain has no board for the player at the game's address. */
export async function findSnapshot(session: Session, stored: Game): Promise<GameSnapshot | undefined> {
  try {
    const snapshot = stored.address ? await readSnapshot(session, stored, stored.address) : undefined;
    return snapshot?.board.status === 'none' ? undefined : snapshot;
  } catch (error) {
    if (isMissingContract(error)) return undefined;
    throw error;
  }
}

/** A call of the game's contract, or of another that `call` gives, and how a snapshot shows that it has been made. */
export interface GameCall {
  functionName: string;
  isDone(snapshot: GameSnapshot): boolean;
  call?(): Partial<Call> | Promise<Partial<Call>>;
}

/** Builds a game's call, with its arguments. */
export async function buildCall(
  { game }: GameSnapshot,
  { functionName, call }: Omit<GameCall, 'isDone'>,
): Promise<Call> {
  return { address: game.address, abi: gameAbi, functionName, ...(await call?.()) };
}

/** A step that sends a call. A wallet that can batch calls sends the `following` ones with it. */
export function sendStep(snapshot: GameSnapshot, first: GameCall, following?: Intent['following']): GameStep {
  const { session, stored, game } = snapshot;
  const row = stored.rows.length;
  return () =>
    transactFor(
      session,
      stored,
      { kind: 'call', id: `${first.functionName} ${row}`, row },
      {
        call: () => buildCall(snapshot, first),
        following,
        isDone: async () => first.isDone(await readSnapshot(session, stored, game.address)),
      },
    );
}
