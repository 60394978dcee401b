// How quickly an open popup shows a rival's move on 2 s blocks, and how many requests it makes while nobody moves.

import assert from 'node:assert';
import type { Page } from 'puppeteer-core';
import { mineEvery } from '../../../devnet/chain/mining';
import { type Devnet, startDevnet } from '../../../devnet/start-devnet';
import { sleep } from '../../../lib/base/sleep';
import { configuredPort } from '../../../lib/chain/local-devnet/ports';
import { MAX_SEATS, MIN_SEATS } from '../../../lib/game/race';
import { MAX_GUESSES } from '../../../lib/game/word';
import { launchExtension } from '../../browser/launch';
import { press, waitForText } from '../../browser/popup-driver';
import { startRace } from '../../browser/race-driver';
import { type ServiceProxy, startProxy } from '../support/proxy';
import type { Measure } from '../support/report';
import type { Seated } from './seated';
import { takeSeat } from './seated';

const BLOCK_SECONDS = 2;
const SAMPLE_MS = 250;
const MINUTE_MS = 60_000;

/** The requests that follow the last join, such as the one for the first pad, end within this time. */
const SETTLING_MS = 2 * BLOCK_SECONDS * 1000;

/** Watches for two minutes, so that the busiest minute is found wherever it begins. */
async function mostRequestsInAMinute(proxy: ServiceProxy): Promise<number> {
  const samples: { at: number; count: number }[] = [];
  const end = performance.now() + 2 * MINUTE_MS;
  while (performance.now() < end) {
    samples.push({ at: performance.now(), count: proxy.count });
    await sleep(SAMPLE_MS);
  }
  const countAt = (time: number): number => samples.findLast(({ at }) => at <= time)?.count ?? 0;
  return Math.max(...samples.map(({ at, count }) => countAt(at + MINUTE_MS) - count));
}

/** Starts a race in the popup, and fills its other seats. Returns the last rival. */
async function fillRace(devnet: Devnet, popup: Page, seats: number): Promise<Seated> {
  const invitation = await startRace(popup, 'Ann', seats);
  const rivals: Seated[] = [];
  while (rivals.length < seats - 1)
    rivals.push(await takeSeat(devnet, { mode: 'race', invitation, name: `${rivals.length + 1} Rival` }));
  await waitForText(popup, `${seats - 1} Rival`, '.rivals');
  const last = rivals.at(-1);
  assert(last, 'The race has no rival.');
  return last;
}

/** The longest time from the block with a rival's guess until the popup shows that row, in blocks. */
async function slowestRow(popup: Page, rival: Seated, minedAt: Map<bigint, number>): Promise<number> {
  const delays: number[] = [];
  for (let row = 1; row <= MAX_GUESSES; row++) {
    // The pause grows, so that the guesses do not all come at the same point between two of the popup's looks.
    await sleep(row * 700);
    const showing = waitForText(popup, `${row} of 6 rows`, '.rivals li').then(() => performance.now());
    const [{ blockNumber }, shownAt] = await Promise.all([rival.miss(), showing]);
    delays.push(shownAt - (minedAt.get(blockNumber) ?? Number.NaN));
  }
  return Math.max(...delays) / (1000 * BLOCK_SECONDS);
}

/** Measures a popup that has a race open, at a proxy in front of all of a devnet's services. */
export async function measureWatching(signal: AbortSignal): Promise<Measure[]> {
  const devnet = await startDevnet({ isTemporary: true, portOf: () => 0, log: () => undefined, signal });
  const proxy = await startProxy(devnet.deployment, configuredPort());
  const extension = await launchExtension();
  const stopping = new AbortController();
  const minedAt = new Map<bigint, number>();
  function onBlock(): void {
    const now = performance.now();
    void devnet.chain.reader.getBlockNumber({ cacheTime: 0 }).then((number) => minedAt.set(number, now));
    void devnet.catchUp();
  }
  const mining = mineEvery(devnet.chain, BLOCK_SECONDS, onBlock, stopping.signal).catch(() => undefined);
  try {
    const popup = await extension.open('popup.html');
    await press(popup, 'Challenge');
    await fillRace(devnet, popup, MIN_SEATS);
    await sleep(SETTLING_MS);
    const withTwo = await mostRequestsInAMinute(proxy);
    await press(popup, 'Another challenge');
    const rival = await fillRace(devnet, popup, MAX_SEATS);
    const withEight = await mostRequestsInAMinute(proxy);
    const blocks = await slowestRow(popup, rival, minedAt);
    return [
      { name: 'Most requests in a minute: a race of two open, nobody moving', value: withTwo, unit: '', limit: 20 },
      { name: 'Most requests in a minute: a race of eight', value: withEight, unit: '', limit: Math.min(20, withTwo) },
      { name: "A rival's new row appears on 2 s blocks: slowest of six", value: blocks, unit: 'blocks', limit: 3 },
    ];
  } finally {
    stopping.abort();
    await mining;
    await extension.browser.close();
    await Promise.all([proxy.close(), devnet.stop()]);
  }
}
