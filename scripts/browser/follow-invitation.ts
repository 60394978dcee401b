import type { Page } from 'puppeteer-core';
import { press, waitUntilReady } from './popup-driver';
import { typeRacerName } from './race-driver';

/** The password that {@link choosePassword} types. */
export const PASSWORD = 'a friend of ours';

/** Types a password into the form's field for a new password, and into the field that confirms it. */
export async function choosePassword(popup: Page): Promise<void> {
  await popup.waitForSelector('[name="next"]');
  for (const name of ['next', 'again']) await popup.type(`[name="${name}"]`, PASSWORD);
}

interface Options {
  /** Runs while the popup asks whether to add the network. */
  onQuestion?(): Promise<void>;
  /** The name to race under, if the invitation is to a race. */
  racerName?: string;
}

/**
 * Accepts an invitation in a new profile, as an invited friend would, until the board takes letters. Returns the number
 * of clicks.
 */
export async function followInvitation(
  popup: Page,
  invitation: string,
  { onQuestion, racerName }: Options = {},
): Promise<number> {
  await popup.evaluate("addEventListener('click', () => { globalThis.clicks = (globalThis.clicks ?? 0) + 1; }, true)");
  await press(popup, 'Paste an invitation');
  await popup.waitForSelector('[name="code"]:focus');
  await popup.keyboard.sendCharacter(invitation.replaceAll('\n', ' '));
  await press(popup, 'Play');
  await choosePassword(popup);
  await onQuestion?.();
  await press(popup, 'Add and play');
  if (racerName) {
    await typeRacerName(popup, racerName);
    await press(popup, 'Join');
  }
  await popup.waitForSelector('[role="dialog"]', { hidden: true });
  await waitUntilReady(popup);
  return Number(await popup.evaluate('clicks'));
}
