import { readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { outputFolder } from '../../scripts/launch/build-extension';
import { run } from '../support/command';
import { FREE_PORTS } from '../support/variables';

test('without a display, `npm start` says how to go on, and `npm run demo` plays on its devnet', async () => {
  const start = run('start', [], {
    ...FREE_PORTS,
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
    ...(process.platform === 'linux' ? {} : { CHROME_PATH: 'none' }),
  });
  const advice = await start.says('Press Ctrl-C');
  expect([advice.includes(outputFolder('chrome')), advice.includes('npm run demo')]).toEqual([true, true]);

  const screenshot = projectPath('.output/demo.png');
  rmSync(screenshot, { force: true });
  const { code, output } = await run('demo').exit;
  expect(output).toMatch(/using the one that is running[\s\S]*[A-Z]{5} {2}[🟩🟨⬛]{5}[\s\S]*The word was [A-Z]{5}/u);
  expect([code, readFileSync(screenshot).subarray(1, 4).toString()]).toEqual([0, 'PNG']);
  expect((await start.stop()).code).toBe(0);
});
