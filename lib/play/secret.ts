import type { ChainBoard } from '../chain/contracts/board';
import type { ChainGame } from '../chain/contracts/game';
import type { Handle } from '../chain/hex';
import { RULES } from '../game/mode';
import type { Word } from '../game/word';
import { decodeWord } from '../game/word';
import { withOwnPermit } from '../permits/own-permit';
import type { Session } from './session';

/** Decrypts a word that the player is allowed to read. It publishes nothing, on any host. */
export async function unsealWord(session: Session, handle: Handle): Promise<Word> {
  const [packed] = await withOwnPermit(session, (permit) => session.network.fhe.unseal(permit, [handle]));
  return decodeWord(Number(packed));
}

/** Whether the contract lets this player read the word: it is public, or is theirs for finishing a Challenge. */
export function canReadWord({ word, revealed, mode }: ChainGame, { status }: ChainBoard): boolean {
  const isFinished = status !== 'none' && status !== 'playing';
  return word !== null && (revealed || (isFinished && RULES[mode].showsWord === 'privately'));
}

/** The word, if the player may read it. */
export async function readWord(session: Session, game: ChainGame, board: ChainBoard): Promise<Word | null> {
  if (!game.word || !canReadWord(game, board)) return null;
  if (!game.revealed) return unsealWord(session, game.word);
  return decodeWord(Number((await session.network.fhe.decryptSigned(game.word)).value));
}
