import { sleep } from '../../base/sleep';
import { readBoard } from '../../chain/contracts/board';
import { readGame } from '../../chain/contracts/game';
import { fetchProgress } from '../../chain/local-devnet/client';
import type { Game } from '../../play/records';
import { shownGame } from '../../play/seat';
import { type Session, seatOf } from '../../play/session';
import type { Services } from '../services';
import type { ComputingProgress } from '../view/view';
import { gameJob } from './job-names';

const POLL_INTERVAL_MS = 300;

async function readComputing(
  { network, player }: Session,
  { id, address, rows, ending }: Game,
): Promise<ComputingProgress | null> {
  if (!address || ending?.word) return null;
  const [{ word }, board] = await Promise.all([readGame(network, address), readBoard(network, address, player)]);
  for (const [of, handle] of [
    ['word', word],
    ['colours', board.rows[rows.length]?.result],
  ] as const) {
    const progress = handle && (await fetchProgress(network.deployment.urls.rpc, handle));
    if (progress) return { game: id, of, ...progress };
  }
  return null;
}

/** Polls a devnet that computes on real ciphertexts, and puts its progress with the shown game in the view. */
export async function followComputing(
  { runtime, jobs }: Pick<Services, 'runtime' | 'jobs'>,
  session: Session,
): Promise<void> {
  try {
    for (;;) {
      const game = shownGame(seatOf(session));
      const computing = game ? await readComputing(session, game) : null;
      runtime.set({ computing });
      if (!computing && !(game && jobs.isRunning(gameJob(game.id)))) return;
      await sleep(POLL_INTERVAL_MS);
    }
  } finally {
    runtime.set({ computing: null });
  }
}
