// While a page shows a race, one request every few seconds looks for a rival's move, however many rivals there are.

import { pollIntervalOf } from '../../chain/node/clients';
import { hasNews } from '../../play/race/standings';
import { shownGame } from '../../play/seat';
import type { Services } from '../services';
import { activeSeat, currentData } from '../state/current';
import { RACE_JOB, SYNC_JOB } from './job-names';

/** Pages tick once a second, so this pause gives a glance every four seconds. */
const MIN_PAUSE_MS = 3500;

/** Glances at the race on show, if there is one and a glance is due, and starts a sync if the race has changed. */
export function watchRace({
  vault,
  runtime,
  jobs,
  memory,
  wake,
}: Pick<Services, 'vault' | 'runtime' | 'jobs' | 'memory' | 'wake'>): void {
  if (vault.isLocked || jobs.isRunning(RACE_JOB) || jobs.isRunning(SYNC_JOB) || jobs.failureOf(SYNC_JOB)) return;
  const data = currentData(vault.state);
  const game = shownGame(activeSeat(data));
  if (!game?.race || !data.lastReached) return;
  const network = memory.networkOf(data.lastReached);
  // A chain is polled twice in each block, and a race needs no more than one glance in each.
  const pauseMs = Math.max(MIN_PAUSE_MS, 2 * pollIntervalOf(network.reader));
  if (Date.now() < runtime.facts.raceReadAt + pauseMs) return;

  runtime.set({ raceReadAt: Date.now() });
  jobs.start(RACE_JOB, async () => {
    // A failure is left to a sync too, which knows how to explain it and when to try again.
    if (await hasNews(network, game).catch(() => true)) wake();
  });
}
