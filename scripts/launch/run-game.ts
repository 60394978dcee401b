import { join } from 'node:path';
import type { DevnetOptions } from '../../devnet/start-devnet';
import { dataFolder } from '../../devnet/storage/data-folder';
import { terminal } from '../../lib/base/commands/progress';
import { asTyped } from '../../lib/base/commands/project';
import { untilAborted } from '../../lib/base/until-aborted';
import { findBrowser } from '../browser/find-browser';
import { followReloads } from '../browser/follow-reloads';
import { type Extension, launchExtension } from '../browser/launch';
import { outputFolder } from './build-extension';
import { ensureDevnet } from './ensure-devnet';
import { startLocalRelayer } from './local-relayer';

const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

interface Build {
  /** Where the unpacked extension is, once `isBuilt` resolves. */
  folder: string;
  isBuilt: Promise<unknown>;
  /** The name of the browser profile that is kept for this build. */
  profile: string;
  /** Whether the extension reloads itself when it is built again. */
  reloads?: boolean;
}

const manualInstructions = (folder: string): string => `To play in your own browser:
  Chrome   open chrome://extensions, turn on Developer mode, choose "Load unpacked", and pick
           ${folder}
  Firefox  run "npm run build", open about:debugging#/runtime/this-firefox, choose "Load Temporary Add-on", and pick
           ${join(outputFolder('firefox'), 'manifest.json')}
To watch a game being played without a display, run "npm run demo" in another terminal.`;

/**
 * Opens the game in the blank tab of a browser that has just started. After a new build the page reloads the extension,
 * which closes its tabs. Chrome spares a window's last tab, so the browser stays open as long as we close no tab.
 */
export async function openGame({ browser, origin }: Extension): Promise<void> {
  const [tab = await browser.newPage()] = await browser.pages();
  await tab.bringToFront();
  await tab.goto(`${origin}/popup.html`, { waitUntil: [] });
}

async function openBrowser({ folder, profile, reloads }: Build): Promise<Extension> {
  const extension = await launchExtension({ headless: false, folder, profile: join(dataFolder(), profile) });
  if (reloads) await followReloads(extension);
  await openGame(extension);
  return extension;
}

/** Runs a devnet, a relayer and a browser with the game open, until `signal` is aborted. */
export async function runGame(build: Build, options: DevnetOptions, signal: AbortSignal): Promise<void> {
  async function open(): Promise<Extension> {
    if (!hasDisplay) throw new Error('there is no display');
    // A missing browser is installed during the build. The popup says that the devnet is starting, if it still is.
    await Promise.all([findBrowser('chrome'), build.isBuilt]);
    return terminal.step('Opening the browser', () => openBrowser(build));
  }
  const opening = open().catch((error: Error) => error);
  const close = async (): Promise<void> => {
    const opened = await opening;
    if (!(opened instanceof Error)) await opened.browser.close().catch(() => undefined);
  };

  try {
    const [stopDevnet] = await Promise.all([ensureDevnet({ ...options, signal }), build.isBuilt]);
    const relayer = startLocalRelayer();
    const opened = await opening;
    terminal.log(
      opened instanceof Error
        ? `\nNo browser was opened: ${opened.message.split('\n')[0]}.\n\n${asTyped(manualInstructions(build.folder))}\n`
        : 'The game is open in the browser. It is also behind the FHEordle icon in the toolbar.',
    );
    terminal.log('Press Ctrl-C to stop.');
    await untilAborted(signal);
    relayer.kill();
    await stopDevnet();
  } finally {
    await close();
  }
}
