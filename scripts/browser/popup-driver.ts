// These functions play through the popup as a person or a screen reader would: by roles and labels alone.

import type { ElementHandle, Page } from 'puppeteer-core';
import { COLOURS, isWinning, type ScoredRow } from '../../lib/game/colours';
import { suggestGuess } from '../../lib/game/solver';
import { MAX_GUESSES, WORD_LENGTH, type Word } from '../../lib/game/word';
import { type Pointer, pressControl } from './pointer';

const MOUSE: Pointer = { pressAt: (page, { x, y }) => page.mouse.click(x, y), countsRepeats: false };

const TILES = '[aria-label="Board"] [role="img"]';
/** Selects the tiles that have a colour, whose labels give the letter, a comma and the colour. */
export const SCORED_TILES = `${TILES}[aria-label*=","]`;

/** Selects an on-screen key, whose label has its colour after its name once it has one. */
export const keyOf = (name: string): string => `button:is([aria-label="${name}"], [aria-label^="${name},"])`;

/** A tab in the background draws no frames, so Puppeteer's default of polling on each frame would hang. */
const POLLING = { polling: 20 };

/** Waits for an enabled button or link with this name, and returns it. */
export async function findControl(page: Page, name: string, within = 'body'): Promise<ElementHandle> {
  const found = await page.waitForFunction(
    (wanted, scope) =>
      [...document.querySelectorAll(`:is(${scope}) :is(button:enabled, a, summary)`)].find(
        (control) => (control.getAttribute('aria-label') ?? control.textContent?.trim()) === wanted,
      ),
    POLLING,
    name,
    within,
  );
  return found as ElementHandle;
}

/** Clicks the enabled button or link with this name, as soon as there is one. */
export function press(page: Page, name: string, within = 'body'): Promise<void> {
  return pressControl(page, MOUSE, name, () => findControl(page, name, within));
}

/** Clicks the element that `find` waits for. It is for a control that has no name of its own, such as a tick box. */
export function pressFound(page: Page, description: string, find: () => Promise<ElementHandle>): Promise<void> {
  return pressControl(page, MOUSE, description, find);
}

/** Clicks the first element that a selector matches, as soon as there is one. */
export function pressMatch(page: Page, selector: string): Promise<void> {
  const find = () => page.waitForFunction((wanted) => document.querySelector(wanted), POLLING, selector);
  return pressFound(page, selector, async () => (await find()) as ElementHandle);
}

/** Waits until the board takes letters. */
export async function waitUntilReady(page: Page): Promise<void> {
  await page.waitForFunction(() => document.querySelector('[aria-label="Board"][aria-busy="false"]') !== null, POLLING);
}

/** Waits until an element's text holds `text`, and returns all of that text. */
export async function waitForText(page: Page, text: string, selector = '[role="status"]'): Promise<string> {
  const found = await page.waitForFunction(
    (wanted, scope) =>
      [...document.querySelectorAll(scope)].map((element) => element.textContent).find((all) => all?.includes(wanted)),
    POLLING,
    text,
    selector,
  );
  return String(await found.jsonValue());
}

/** Returns the label of every tile on the board. */
export function readTiles(page: Page): Promise<string[]> {
  return page.$$eval(TILES, (tiles) => tiles.map((tile) => tile.getAttribute('aria-label') ?? ''));
}

/** Returns the rows that have their colours. */
export async function readRows(page: Page): Promise<ScoredRow[]> {
  const tiles = (await readTiles(page)).map((label) => label.split(', '));
  return Array.from({ length: MAX_GUESSES }, (_, row) => tiles.slice(row * WORD_LENGTH, (row + 1) * WORD_LENGTH))
    .map((row) => ({
      word: row.map(([letter]) => letter?.toLowerCase()).join(''),
      colours: row.flatMap(([, colour]) => COLOURS.filter((known) => known === colour)),
    }))
    .filter(({ colours }) => colours.length === WORD_LENGTH);
}

/** Waits until `count` rows have their colours, and returns every scored row. */
export async function waitForRows(page: Page, count: number): Promise<ScoredRow[]> {
  await page.waitForFunction(
    (tiles, wanted) => document.querySelectorAll(tiles).length >= wanted,
    POLLING,
    SCORED_TILES,
    count * WORD_LENGTH,
  );
  return readRows(page);
}

export async function startGame(page: Page): Promise<void> {
  await press(page, 'New game');
  await waitUntilReady(page);
}

/** Types a word and presses Enter, without waiting for its colours. */
export async function enterWord(page: Page, word: string): Promise<void> {
  await waitUntilReady(page);
  await page.keyboard.type(word);
  await page.keyboard.press('Enter');
}

/** Plays a guess, waits for its colours, and returns every scored row. */
export async function playWord(page: Page, word: Word): Promise<ScoredRow[]> {
  const before = await readRows(page);
  await enterWord(page, word);
  return waitForRows(page, before.length + 1);
}

/** Waits for the end of the game, and returns its word. */
export async function waitForAnswer(page: Page): Promise<Word> {
  const status = await waitForText(page, 'The word was');
  return /The word was ([A-Z]{5})/.exec(status)?.[1]?.toLowerCase() ?? '';
}

/** Plays the game on the board to its end, knowing only the colours. */
export async function solve(page: Page, onRow: (row: ScoredRow) => void = () => undefined): Promise<ScoredRow[]> {
  let rows = await readRows(page);
  while (rows.length < MAX_GUESSES && !rows.some(isWinning)) {
    rows = await playWord(page, suggestGuess(rows));
    rows.slice(-1).forEach(onRow);
  }
  return rows;
}

/** Answers the first win's question about the leaderboard with a yes. */
export const joinLeaderboard = (page: Page): Promise<void> => press(page, 'Yes, publish');
