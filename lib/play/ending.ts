import type { Address } from 'viem';
import { gameAbi } from '../chain/abis';
import { type ChainBoard, readBoard, readSecret } from '../chain/board';
import { decryptSigned } from '../cofhe/decrypt';
import { isWinning } from '../game/colours';
import { decodeWord } from '../game/word';
import { withOwnPermit } from '../permits/own-permit';
import type { Game } from './records';
import { type Session, transactFor, updateGame } from './session';

/** Whether the chain has recorded how the board ended. */
const isClosed = ({ status }: ChainBoard): boolean => status === 'won' || status === 'gave-up';

export async function giveUp(session: Session, game: Game, address: Address): Promise<void> {
  await transactFor(session, game, 'give up', {
    call: () => ({ address, abi: gameAbi, functionName: 'giveUp' }),
    isDone: async () => isClosed(await readBoard(session.network, address, session.player)),
  });
}

async function claimWin(session: Session, game: Game, address: Address, board: ChainBoard): Promise<void> {
  const row = game.rows.findIndex(isWinning);
  const handle = board.rows[row]?.colours;
  if (!handle || isClosed(board)) return;
  await transactFor(session, game, 'claim', {
    async call() {
      const { signature } = await withOwnPermit(session, (permit) => decryptSigned(session.network, handle, permit));
      return { address, abi: gameAbi, functionName: 'claimWin', args: [row, signature] };
    },
    isDone: async () => isClosed(await readBoard(session.network, address, session.player)),
  });
}

async function revealWord(session: Session, game: Game, address: Address): Promise<string> {
  const { word, revealed } = await readSecret(session.network, address);
  if (!revealed) {
    await transactFor(session, game, 'reveal', {
      call: () => ({ address, abi: gameAbi, functionName: 'revealWord' }),
      isDone: async () => (await readSecret(session.network, address)).revealed,
    });
  }
  return decodeWord(Number((await decryptSigned(session.network, word)).value));
}

/** Proves a win on chain, or learns the word after a loss. A winner knows it, and pays for no reveal. */
export async function settle(session: Session, game: Game, address: Address, board: ChainBoard): Promise<void> {
  if (game.ending?.result === 'won') await claimWin(session, game, address, board);
  const word = game.ending?.word ?? (await revealWord(session, game, address));
  await updateGame(session, game.id, ({ ending }) => {
    if (ending) Object.assign(ending, { word, settled: true });
  });
}
