import { join } from 'node:path';
import { execa } from 'execa';
import { onTestFinished, vi } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { scratchFolder } from './data-folder';

/** A scratch data folder, because a devnet that a test starts must never touch the chain that someone plays on. */
const testData = scratchFolder();

/** Runs a command of `fheordle`, and ends it with the test. Given a copy of the checkout, it runs that copy's sources. */
export function run(command, args = [], env = {}, checkout = undefined) {
  const program = checkout ? join(checkout, 'bin/fheordle.js') : join(process.env.TEST_COMMANDS, 'main.js');
  return runNode([program, command, ...args], env, checkout);
}

/** Runs Node with these arguments, and ends it with the test if it is still running. */
export function runNode(args, env = {}, cwd = projectPath()) {
  const child = execa(process.execPath, args, {
    cwd,
    env: { DEVNET_DATA: testData, ...env },
    buffer: false,
    reject: false,
    forceKillAfterDelay: false,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  const exit = child.then(({ exitCode = null }) => ({ code: exitCode, output }));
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
