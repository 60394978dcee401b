import type { ChainBoard } from '../chain/board';
import type { ChainGame } from '../chain/game';
import { decryptSigned, type SignedValue } from '../fhe/cofhe-v1/decrypt';
import { withOwnPermit } from '../permits/own-permit';
import type { Session } from './session';

/** The word, if the contract lets this player read it: it is public, or is theirs for finishing a shared game. */
export async function decryptWord(session: Session, game: ChainGame, board: ChainBoard): Promise<SignedValue | null> {
  const { word, revealed, mode } = game;
  if (!word) return null;
  if (revealed) return decryptSigned(session.network, word);
  const isFinished = board.status !== 'none' && board.status !== 'playing';
  if (!isFinished || mode === 'solo' || mode === 'relayed') return null;
  return withOwnPermit(session, (permit) => decryptSigned(session.network, word, permit));
}
