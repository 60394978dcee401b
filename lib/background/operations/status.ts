import { z } from 'zod';
import { describeGameReason } from '../../wording/games';
import { isSyncDue } from '../jobs/sync';
import { watchRace } from '../jobs/watch-race';
import { operation, query } from '../requests/operation';
import { activeSeat, currentData } from '../state/current';
import { nothing } from './fields';

/** Starts a sync. A page sends this when it comes into view. */
export const poll = query(nothing, ({ wake }) => wake());

/** Starts a sync, or a glance at a race, if one is due. Open pages send this each second, and most ticks do nothing. */
export const tick = query(nothing, (services) => {
  if (isSyncDue(services)) services.wake();
  else watchRace(services);
});

/** A page sends this when the player uses it. Like all that the player does, it puts off the auto-lock. */
export const noteActivity = operation(nothing, () => undefined);

/** Resumes whatever failed or was declined. */
export const retry = operation(nothing, async ({ vault, memory, resume }) => {
  memory.doubtVerdict();
  await memory.pads.allowReplacing();
  await vault.update((state) => {
    for (const game of activeSeat(currentData(state))?.games ?? []) game.paused = false;
  });
  resume();
});

/** Cancels a request that a page gave this id. It returns false if the request has already changed something. */
export const cancelRequest = query(z.object({ requestId: z.string() }), ({ runtime }, { requestId }) =>
  runtime.requests.cancel(requestId),
);

export const dismissNotice = operation(z.object({ notice: z.string() }), ({ vault }, { notice }) =>
  vault.update((state) => {
    state.notices = state.notices.filter((other) => other !== notice);
    const data = currentData(state);
    data.notices = data.notices.filter((other) => describeGameReason(other) !== notice);
  }),
);
