// These functions start and join a race through the popup, as a person would.

import type { Page } from 'puppeteer-core';
import { press, waitForText, waitUntilReady } from './popup-driver';

const DIALOG = '[role="dialog"]';

/** Replaces what the field **Your name** holds, once it has the focus. */
export async function typeRacerName(popup: Page, name: string): Promise<void> {
  await popup.waitForFunction(() => document.activeElement?.matches('[name="name"]'), { polling: 20 });
  await popup.$eval('input[name="name"]', (field) => field.select());
  await popup.keyboard.type(name);
}

/** Starts a race from a panel or a dialog that offers one, and goes to its board. Returns the invitation. */
export async function startRace(popup: Page, name: string, seats?: number): Promise<string> {
  await press(popup, 'Start a race');
  await typeRacerName(popup, name);
  if (seats) await popup.select('[name="seats"]', String(seats));
  await press(popup, 'Start', DIALOG);
  const field = await popup.waitForFunction(() => document.querySelector('textarea')?.value, { polling: 20 });
  // The dialog's buttons move when the seats have been read.
  await waitForText(popup, 'seats are taken', DIALOG);
  await press(popup, 'Done', DIALOG);
  await waitUntilReady(popup);
  return String(await field.jsonValue());
}
