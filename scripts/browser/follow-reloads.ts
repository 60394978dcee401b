import { sleep } from '../../lib/base/sleep';
import type { Extension } from './launch';

/** A reloaded extension serves no page for a moment. */
const REOPEN_TRIES = 20;

async function reopenGame({ browser, origin }: Extension): Promise<void> {
  const page = await browser.newPage();
  for (let tries = 0; tries < REOPEN_TRIES; tries++) {
    if (await page.goto(`${origin}/popup.html`).then(Boolean, () => false)) return;
    await sleep(500);
  }
}

/**
 * Has Chrome put up with an extension that reloads itself. Outside Developer mode it would disable it.
 * A reload also closes the extension's tabs, so one other stays open, and the game is opened again.
 */
export async function followReloads(extension: Extension): Promise<void> {
  const { browser, origin } = extension;
  const settings = await browser.newPage();
  await settings.goto('chrome://extensions');
  await settings.evaluate('chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true })');
  await browser.waitForTarget((target) => target.url() === `${origin}/background.js`);
  browser.on('targetcreated', (target) => {
    const hasGame = browser.targets().some((other) => other.url() === `${origin}/popup.html`);
    if (target.url() === `${origin}/background.js` && !hasGame) reopenGame(extension).catch(() => undefined);
  });
}
