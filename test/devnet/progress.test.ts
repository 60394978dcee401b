import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { lineReporter, liveReporter } from '../../lib/base/commands/progress';
import { sleep } from '../../lib/base/sleep';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function twoSteps({ step }) {
  const work = (title, seconds) =>
    step(title, async (show) => {
      for (let done = 1; done <= seconds; done++) await sleep(1000).then(() => show(`${done} of ${seconds}`));
    });
  return Promise.all([work('Building', 60), work('Deploying', 2)]);
}

test('in a log, each step has one line when it ends, and a long one is announced once', async () => {
  const lines = [];
  const steps = twoSteps(lineReporter((line) => lines.push(line)));
  await vi.runAllTimersAsync();
  await steps;
  expect(lines).toEqual([
    '✓ Deploying: 2 of 2 (2.0 s)',
    '… Building: 4 of 60 (5.0 s)',
    '✓ Building: 60 of 60 (60.0 s)',
  ]);
});

test('on a terminal, the steps under way are redrawn with their progress', async () => {
  const written = [];
  const steps = twoSteps(liveReporter({ columns: 80, rows: 24, write: (text) => written.push(text) }));
  await vi.advanceTimersByTimeAsync(1550);
  expect(written.at(-1)).toContain('… Building: 1 of 60 (1.5 s)\n… Deploying: 1 of 2 (1.5 s)\n');
  await vi.runAllTimersAsync();
  await steps;
  expect(written.filter((text) => text.startsWith('✓'))).toEqual([
    '✓ Deploying: 2 of 2 (2.0 s)\n',
    '✓ Building: 60 of 60 (60.0 s)\n',
  ]);
});
