import type { Browser } from 'puppeteer-core';

/** Turns on Chrome's Developer mode. Without it, Chrome disables an unpacked extension that reloads itself. */
export async function turnOnDeveloperMode(browser: Browser): Promise<void> {
  const settings = await browser.newPage();
  await settings.goto('chrome://extensions');
  await settings.evaluate('chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true })');
  await settings.close();
}
