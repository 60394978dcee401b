import { poll } from '../../lib/base/retry';
import type { Extension } from './launch';

/** A reloaded extension serves no page for a moment, so opening the game may take several attempts. */
const REOPEN_TIMEOUT_MS = 30_000;

async function reopenGame({ browser, origin }: Extension): Promise<void> {
  const page = await browser.newPage();
  const open = async (): Promise<unknown> => (await page.goto(`${origin}/popup.html`).catch(() => null)) ?? undefined;
  await poll(open, { intervalMs: 500, timeoutMs: REOPEN_TIMEOUT_MS });
}

/** Opens the game again whenever `npm run dev` reloads the extension, which closes its tabs. It needs Developer mode. */
export async function followReloads(extension: Extension): Promise<void> {
  const { browser, origin } = extension;
  // A blank tab keeps the window open while the extension's tabs are closed.
  await browser.newPage();
  await browser.waitForTarget((target) => target.url() === `${origin}/background.js`);
  browser.on('targetcreated', (target) => {
    const hasGame = browser.targets().some((other) => other.url() === `${origin}/popup.html`);
    if (target.url() === `${origin}/background.js` && !hasGame) reopenGame(extension).catch(() => undefined);
  });
}
