import { tell } from './client';

/** The background hears of activity no more often than this, so the vault may lock this much early. */
const MIN_INTERVAL_MS = 3000;

/** A screen reader sends `click` alone. `scroll` is left out, since a page that redraws can cause it by itself. */
const PLAYER_EVENTS = ['keydown', 'pointerdown', 'click', 'wheel', 'touchmove'];

/** Postpones the auto-lock when the player opens this page, and whenever they type, click or scroll in it. */
export function reportActivity(): void {
  let reportedAt = Number.NEGATIVE_INFINITY;
  function report(): void {
    if (document.hidden || performance.now() - reportedAt < MIN_INTERVAL_MS) return;
    reportedAt = performance.now();
    tell('noteActivity', {});
  }
  report();
  for (const name of PLAYER_EVENTS) addEventListener(name, report, { capture: true, passive: true });
}
