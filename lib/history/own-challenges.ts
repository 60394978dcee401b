import type { Address } from 'viem';
import { type ChainBoard, readBoard } from '../chain/contracts/board';
import { challengeCode } from '../chain/contracts/challenge-code';
import { listNewestGames, readChallengeKey } from '../chain/contracts/factory';
import { listPlayers, readGame } from '../chain/contracts/game';
import type { ScoredRow } from '../game/colours';
import type { Word } from '../game/word';
import { readOwnRows } from '../play/rows';
import { unsealWord } from '../play/secret';
import { type Session, seatOf } from '../play/session';
import { GAMES_PER_PAGE } from './past-games';

export const BOARDS_PER_PAGE = 6;

/** A Challenge that the player set. */
export interface OwnChallenge {
  address: Address;
  /** The code holds a secret, so it is null in a browser that did not set the word. */
  code: string | null;
  word: Word;
  invitee: Address | null;
  createdAt: number;
}

/** Another player's board in a Challenge, as the Challenge's setter sees it. */
export interface FollowedBoard {
  player: Address;
  status: ChainBoard['status'];
  rows: ScoredRow[];
}

/** A page of the player's Challenges, newest first. */
export async function readOwnChallenges(
  session: Session,
  page: number,
): Promise<{ challenges: OwnChallenge[]; total: number }> {
  const { network, player } = session;
  const { games, total } = await listNewestGames(
    network,
    player,
    { skip: page * GAMES_PER_PAGE, limit: GAMES_PER_PAGE },
    'set',
  );
  async function read(address: Address): Promise<OwnChallenge> {
    const { number, word, invitee, createdAt } = await readGame(network, address);
    if (!word) throw new Error(`The Challenge at ${address} has no word.`);
    const secret = seatOf(session).challengeSecrets?.[await readChallengeKey(network, number ?? 0)];
    return {
      address,
      code: secret ? challengeCode(network.deployment, { number: number ?? 0, secret }) : null,
      word: await unsealWord(session, word),
      invitee,
      createdAt,
    };
  }
  return { challenges: await Promise.all(games.map(read)), total };
}

/** A page of the boards on one of the player's Challenges. Only rows that `seen` lacks are unsealed. */
export async function followBoards(
  session: Session,
  game: Address,
  page: number,
  seen: readonly Omit<FollowedBoard, 'status'>[],
): Promise<{ boards: FollowedBoard[]; hasMore: boolean }> {
  const players = await listPlayers(session.network, game, page * BOARDS_PER_PAGE, BOARDS_PER_PAGE + 1);
  async function read(player: Address): Promise<FollowedBoard> {
    const { status, rows } = await readBoard(session.network, game, player);
    return {
      player,
      status,
      rows: await readOwnRows(session, rows, seen.find((board) => board.player === player)?.rows),
    };
  }
  return {
    boards: await Promise.all(players.slice(0, BOARDS_PER_PAGE).map(read)),
    hasMore: players.length > BOARDS_PER_PAGE,
  };
}
