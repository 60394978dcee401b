import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { scratchFolder } from './data-folder';

/** A scratch data folder, because a devnet that a test starts must never touch the chain that someone plays on. */
const testData = scratchFolder();

/** Runs one of the project's programs, and ends it with the test if it is still running. */
export function run(program, args = [], env = {}, cwd = projectPath()) {
  const child = spawn(process.execPath, ['--import', 'tsx', program, ...args], {
    cwd,
    env: { ...process.env, DEVNET_DATA: testData, ...env },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  const exit = once(child, 'close').then(([code]) => ({ code, output }));
  const stop = (signal = 'SIGINT') => {
    child.kill(signal);
    return exit;
  };
  onTestFinished(() => stop());
  return {
    exit,
    stop,
    signal: (name) => child.kill(name),
    output: () => output,
    /** Waits for a line, and fails with all the output if the program ends first or takes too long. */
    async says(text) {
      await vi
        .waitUntil(() => output.includes(text) || child.exitCode !== null, {
          timeout: 230_000,
          interval: 50,
        })
        .catch(() => undefined);
      if (!output.includes(text)) throw new Error(`It never said "${text}":\n${output}`);
      return output;
    },
  };
}
