import { DEVNET_FLAGS, DEVNET_VARIABLES } from '../devnet/help';
import type { Command } from '../lib/base/commands/help';
import { projectPath } from '../lib/base/commands/project';
import { runCommand, untilAborted } from '../lib/base/commands/run-command';
import { isWinning, type ScoredRow } from '../lib/game/colours';
import { SQUARES } from '../lib/game/share';
import { launchExtension } from './browser/launch';
import { solve, startGame, waitForAnswer } from './browser/popup-driver';
import { settleAnimations } from './browser/screenshot';
import { BROWSER_VARIABLES } from './help/shared';
import { buildExtension } from './launch/build-extension';
import { ensureDevnet } from './launch/ensure-devnet';

const SCREENSHOT = `${projectPath('.output', 'demo')}.png` as const;

function printRow({ word, colours }: ScoredRow): void {
  console.log(`  ${word.toUpperCase()}  ${colours.map((colour) => SQUARES[colour]).join('')}`);
}

const COMMAND = {
  usage: 'npm run demo --',
  summary:
    'Plays one game on the devnet in a headless Chrome, prints its rows, and saves a screenshot as .output/demo.png. It starts a devnet if none is running.',
  flags: { host: DEVNET_FLAGS.host, sponsor: DEVNET_FLAGS.sponsor, 'block-time': DEVNET_FLAGS['block-time'] },
  variables: { ...DEVNET_VARIABLES, ...BROWSER_VARIABLES },
} satisfies Command;

await runCommand(COMMAND, async (flags, signal) => {
  const [stopDevnet] = await Promise.all([ensureDevnet({ ...flags, signal }), buildExtension('chrome', signal)]);
  const { browser, open } = await launchExtension();
  void untilAborted(signal).then(() => browser.close());
  try {
    const popup = await open('popup.html');
    await startGame(popup);
    console.log('The contract has drawn a word. The first guess waits for a proof of encryption.\n');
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
});
