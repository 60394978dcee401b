// A driver is quicker and blinder than a person. It aims where a control stood a moment ago, and it presses twice in
// less time than a double tap takes. These functions make each press arrive once, at the control that it is meant for.

import { setTimeout as sleep } from 'node:timers/promises';
import type { ElementHandle, JSHandle, Page, Point } from 'puppeteer-core';

/** Buttons ignore a press that comes sooner than this after another, as the second half of a double tap. */
const DOUBLE_TAP_MS = 500;

/** A browser counts two taps as a double tap when they are closer together than this many pixels. */
const DOUBLE_TAP_DISTANCE = 100;

const MAX_AIMS = 50;
const AIM_PAUSE_MS = 100;

/** A mouse or a finger. */
export interface Pointer {
  pressAt(page: Page, point: Point): Promise<void>;
  /** Whether the browser counts presses that are near each other, whichever controls they reach. */
  countsRepeats: boolean;
}

interface Press extends Point {
  name: string;
  time: number;
}

const recentPresses = new WeakMap<Page, Press[]>();

/** Presses at a point, and notes it for {@link pressControl}. A key takes every press, so it needs no more than this. */
export async function pressPoint(page: Page, pointer: Pointer, name: string, point: Point): Promise<void> {
  await pointer.pressAt(page, point);
  const time = performance.now();
  const recent = (recentPresses.get(page) ?? []).filter((press) => time - press.time < DOUBLE_TAP_MS);
  recentPresses.set(page, [...recent, { ...point, name, time }]);
}

async function outwaitDoubleTap(page: Page, pointer: Pointer, name: string, { x, y }: Point): Promise<void> {
  const isNear = (press: Press): boolean => Math.hypot(press.x - x, press.y - y) < DOUBLE_TAP_DISTANCE;
  const last = recentPresses
    .get(page)
    ?.findLast((each) => each.name === name || (pointer.countsRepeats && isNear(each)));
  if (last) await sleep(Math.max(0, last.time + DOUBLE_TAP_MS - performance.now()));
}

interface Watch {
  hasMissed?: boolean;
  end: AbortController;
}

/** Has the page watch the next press, and swallow it if it starts anywhere but on the control. */
function watchNextPress(control: ElementHandle): Promise<JSHandle<Watch>> {
  return control.evaluateHandle((element) => {
    const watch: Watch = { end: new AbortController() };
    for (const type of ['pointerdown', 'touchstart', 'mousedown', 'pointerup', 'touchend', 'mouseup', 'click'])
      addEventListener(
        type,
        (event) => {
          watch.hasMissed ??= !event.composedPath().includes(element) || element.matches(':disabled');
          if (!watch.hasMissed) return;
          event.preventDefault();
          event.stopImmediatePropagation();
        },
        { capture: true, passive: false, signal: watch.end.signal },
      );
    return watch;
  });
}

/** Returns the middle of a control, once it is in view. It returns nothing if the page has replaced or hidden it. */
function aimAt(control: ElementHandle): Promise<Point | undefined> {
  return control.evaluate((element) => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    const shown = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    if (!element.contains(shown)) element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
    const [box] = element.getClientRects();
    return box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  });
}

/** Presses the control that `find` gives, and aims again if it has moved or been replaced in the meantime. */
export async function pressControl(
  page: Page,
  pointer: Pointer,
  name: string,
  find: () => Promise<ElementHandle>,
): Promise<void> {
  for (let aims = 0; aims < MAX_AIMS; aims++) {
    if (aims > 0) await sleep(AIM_PAUSE_MS);
    const control = await find();
    const point = await aimAt(control);
    if (!point) continue;
    await outwaitDoubleTap(page, pointer, name, point);
    const watch = await watchNextPress(control);
    await pressPoint(page, pointer, name, point);
    // Only a press that arrived can have closed or reloaded the page.
    const hasMissed = await watch.evaluate(({ end, hasMissed }) => end.abort() ?? hasMissed).catch(() => false);
    if (!hasMissed) return;
  }
  throw new Error(`"${name}" could not be pressed, because it is hidden or covered, or does not stand still.`);
}
