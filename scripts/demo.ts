import type { DevnetOptions } from '../devnet/start-devnet';
import { workPath } from '../lib/base/commands/project';
import { untilAborted } from '../lib/base/until-aborted';
import { isWinning, type ScoredRow } from '../lib/game/colours';
import { SQUARES } from '../lib/game/share';
import { launchExtension } from './browser/launch';
import { solve, startGame, waitForAnswer } from './browser/popup-driver';
import { settleAnimations } from './browser/screenshot';
import { buildExtension } from './launch/build-extension';
import { ensureDevnet } from './launch/ensure-devnet';

const SCREENSHOT = `${workPath('.output', 'demo')}.png` as const;

function printRow({ word, colours }: ScoredRow): void {
  console.log(`  ${word.toUpperCase()}  ${colours.map((colour) => SQUARES[colour]).join('')}`);
}

/** Plays one game in a headless Chrome. */
export async function run(flags: DevnetOptions, signal: AbortSignal): Promise<void> {
  const [stopDevnet] = await Promise.all([ensureDevnet({ ...flags, signal }), buildExtension('chrome', signal)]);
  const { browser, open } = await launchExtension();
  void untilAborted(signal).then(() => browser.close());
  try {
    const popup = await open('popup.html');
    await startGame(popup);
    console.log('The contract has drawn a word.\n');
    const rows = await solve(popup, printRow);
    const answer = await waitForAnswer(popup);
    console.log(`\n${rows.some(isWinning) ? `Won in ${rows.length}` : 'Lost'}. The word was ${answer.toUpperCase()}.`);
    await settleAnimations(popup);
    await popup.screenshot({ path: SCREENSHOT });
    console.log(`Screenshot: ${SCREENSHOT}`);
  } finally {
    await browser.close();
    await stopDevnet();
  }
}
