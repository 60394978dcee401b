import type { Address } from 'viem';
import { type ChainBoard, readBoard } from '../chain/contracts/board';
import { type ChainGame, readGame } from '../chain/contracts/game';
import { gameAbi } from '../chain/contracts/generated/abis';
import { readRelease } from '../chain/contracts/profile';
import { readChainTime } from '../chain/node/chain-time';
import { isMissingContract } from '../chain/node/failures';
import type { Call } from '../chain/send/intent';
import type { Edition } from '../game/edition';
import type { Game } from './records';
import { type Session, transactFor } from './session';

/** One game as we have stored it, beside what the chain says of it just now. */
export interface Table {
  session: Session;
  stored: Game;
  game: ChainGame;
  board: ChainBoard;
  chainTime: number;
  edition: Edition;
}

/** The next thing to do for a game. */
export type Step = () => Promise<unknown>;

async function readTable(session: Session, stored: Game, address: Address): Promise<Table> {
  const { network, player } = session;
  const [game, board, chainTime, { edition }] = await Promise.all([
    readGame(network, address),
    readBoard(network, address, player),
    readChainTime(network),
    readRelease(network),
  ]);
  return { session, stored, game, board, chainTime, edition };
}

/** The table, unless the chain has no board for the player at the game's address. */
export async function findTable(session: Session, stored: Game): Promise<Table | undefined> {
  try {
    const table = stored.address ? await readTable(session, stored, stored.address) : undefined;
    return table?.board.status === 'none' ? undefined : table;
  } catch (error) {
    if (isMissingContract(error)) return undefined;
    throw error;
  }
}

/** A call of the game's contract, or of another that `call` gives, and how a table shows that it has been made. */
export interface GameCall {
  functionName: string;
  isDone(table: Table): boolean;
  call?(): Partial<Call> | Promise<Partial<Call>>;
}

/** A step that makes the first call. A wallet that can makes the others along with it. */
export function sendStep({ session, stored, game }: Table, first: GameCall, ...following: GameCall[]): Step {
  const build = async ({ functionName, call }: GameCall): Promise<Call> => ({
    address: game.address,
    abi: gameAbi,
    functionName,
    ...(await call?.()),
  });
  return () =>
    transactFor(session, stored, `${first.functionName} ${stored.rows.length}`, {
      call: () => build(first),
      following: () => Promise.all(following.map(build)),
      isDone: async () => first.isDone(await readTable(session, stored, game.address)),
    });
}
