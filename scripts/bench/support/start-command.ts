import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { projectPath } from '../../../lib/base/commands/project';
import { ExplainedError } from '../../../lib/base/errors';
import { DEFAULT_HOST, type HostName } from '../../../lib/fhe/host-name';
import { watchMemory } from './memory';

export interface RunningStart {
  /** The peak memory of the command and its children since it was ready, in MB. Calling this ends the sampling. */
  memory(): number;
  stop(): Promise<void>;
}

/** Runs the program of `npm start` without its browser window, until it is ready. */
export async function runStart(
  dataFolder: string,
  host: HostName = DEFAULT_HOST,
  flags: string[] = [],
): Promise<RunningStart> {
  const env = { ...process.env, DEVNET_DATA: dataFolder, CHROME_PATH: 'none', DISPLAY: '', WAYLAND_DISPLAY: '' };
  const child = spawn(process.execPath, ['--import', 'tsx', 'scripts/start.ts', '--host', host, ...flags], {
    cwd: projectPath(),
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(child, 'exit');
  const stop = async (): Promise<void> => {
    if (child.kill('SIGINT')) await exit;
  };
  process.once('exit', () => child.kill('SIGINT'));

  let output = '';
  await new Promise<void>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      output += chunk;
      if (output.includes('Press Ctrl-C')) resolve();
    });
    void exit.then(() => reject(new ExplainedError(`The devnet did not start.\n${output}`)));
  });
  if (output.includes('using the one that is running')) {
    await stop();
    throw new ExplainedError('A devnet is running. Stop it first: the benchmark times its own.');
  }
  return { memory: watchMemory(child.pid), stop };
}
