import { join } from 'node:path';
import { runCommand, untilAborted } from '../devnet/command';
import { dataFolder } from '../devnet/storage/data-folder';
import { findBrowser } from './browser/find-browser';
import { type Extension, launchExtension } from './browser/launch';
import { buildExtension, outputFolder } from './build-extension';
import { startLocalRelayer } from './local-relayer';
import { useDevnet } from './use-devnet';

const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

const LOAD_BY_HAND = `To play in your own browser:
  Chrome   open chrome://extensions, turn on Developer mode, choose "Load unpacked", and pick
           ${outputFolder('chrome')}
  Firefox  run "npm run build", open about:debugging#/runtime/this-firefox, choose "Load Temporary Add-on", and pick
           ${join(outputFolder('firefox'), 'manifest.json')}
To watch a game being played without a display, run "npm run demo" in another terminal.`;

async function openGame(): Promise<Extension> {
  const extension = await launchExtension({ headless: false, profile: join(dataFolder(), 'browser-profile') });
  const blankTabs = await extension.browser.pages();
  await extension.open('popup.html');
  await Promise.all(blankTabs.map((tab) => tab.close()));
  return extension;
}

await runCommand(['reset', 'fhe'], async (flags, signal) => {
  // A missing browser is installed while the keys are made. If that fails, `openGame` says so.
  const [stopDevnet] = await Promise.all([
    useDevnet({ ...flags, signal }),
    buildExtension('chrome', signal),
    hasDisplay && findBrowser('chrome').catch(() => undefined),
  ]);
  const relayer = startLocalRelayer();
  let extension: Extension | undefined;
  try {
    if (!hasDisplay) throw new Error('there is no display');
    extension = await openGame();
    console.log('The game is open in the browser. It is also behind the FHEordle icon in the toolbar.');
  } catch (error) {
    console.log(`\nNo browser was opened: ${(error as Error).message.split('\n')[0]}.\n\n${LOAD_BY_HAND}\n`);
  }
  console.log('Press Ctrl-C to stop.');
  await untilAborted(signal);
  relayer.kill();
  await Promise.all([stopDevnet(), extension?.browser.close().catch(() => undefined)]);
});
