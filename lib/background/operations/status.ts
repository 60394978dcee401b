import { z } from 'zod';
import { activeSeat } from '../../play/seat';
import { operation, query } from '../operation';
import { nothing } from './fields';

/** Open pages send this every few seconds. It is how an outage, and its end, are noticed. */
export const poll = query(nothing, ({ wake }) => wake());

/** Resumes whatever failed or was declined. */
export const retry = operation(nothing, async ({ vault, resume }) => {
  await vault.update((state) => {
    for (const game of activeSeat(state)?.games ?? []) game.paused = false;
  });
  resume();
});

export const dismissNotice = operation(z.object({ notice: z.string() }), ({ vault }, { notice }) =>
  vault.update((state) => {
    state.notices = state.notices.filter((other) => other !== notice);
  }),
);
