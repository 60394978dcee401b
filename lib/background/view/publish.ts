import { Mutex } from 'async-mutex';
import { isUnderWay, phaseOf } from '../../play/phase';
import { isWaiting } from '../../wallet/payments';
import type { Services } from '../services';
import { activeSeat, currentData } from '../state/current';
import type { NetworkData } from '../state/state';
import { BUILD_ID } from '../updates/build-id';
import { badgeFor, NO_BADGE } from './badge';
import { buildView } from './build-view';
import type { PublishedView } from './view';
import { VIEW_KEY } from './view';

/**
 * How often the browser should wake the background, where 0 means never. Pending work is checked often. The end of a
 * race, which may be days away, is looked for less often. The end of a day, which settles wins and lights the badge, can
 * wait the longest.
 */
function resumeMinutes(data: NetworkData, chainTime: number): number {
  if (data.payments.some(isWaiting)) return 0.5;
  const seat = activeSeat(data);
  if (!seat) return 0;
  const phases = seat.games.filter(({ paused }) => !paused).map((game) => phaseOf(game, chainTime));
  if (phases.some(isUnderWay)) return 0.5;
  return phases.some(({ name }) => name === 'awaiting-rivals') ? 2 : 15;
}

/**
 * Returns a function that brings the stored view, the badge and the alarms up to date. `loaded` gives the
 * last run's view, once the vault has been read.
 */
export function createPublisher(
  services: Services,
  loaded: Promise<PublishedView | undefined>,
): () => Promise<PublishedView> {
  const { platform, vault, runtime, jobs } = services;
  const mutex = new Mutex();
  let published: PublishedView | undefined;
  return () =>
    mutex.runExclusive(async () => {
      published ??= await loaded;
      // A proof goes on after its popup has closed, and may be silent for longer than a browser waits.
      platform.keepAwake(jobs.isBusy || runtime.facts.prover?.name === 'working');
      platform.resumeEvery(vault.isLocked ? 0 : resumeMinutes(currentData(vault.state), runtime.chainTime));
      platform.showBadge(vault.isLocked ? NO_BADGE : badgeFor(currentData(vault.state), runtime.chainTime));
      const view = buildView(services, published?.view);
      if (published && JSON.stringify(view) === JSON.stringify(published.view)) return published;
      published = { build: BUILD_ID, revision: (published?.revision ?? 0) + 1, view };
      await platform.session.set({ [VIEW_KEY]: published });
      return published;
    });
}
