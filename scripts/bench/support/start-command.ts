import { execaNode } from 'execa';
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
  const child = execaNode(projectPath('bin/fheordle.js'), ['start', '--host', host, ...flags], {
    nodeOptions: [],
    env: { DEVNET_DATA: dataFolder, CHROME_PATH: 'none', DISPLAY: '', WAYLAND_DISPLAY: '' },
    ipc: false,
    stderr: 'inherit',
    reject: false,
  });
  async function stop(): Promise<void> {
    child.kill('SIGINT');
    await child;
  }

  let output = '';
  await new Promise<void>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      output += chunk;
      if (output.includes('Press Ctrl-C')) resolve();
    });
    void child.then(() => reject(new ExplainedError(`The devnet did not start.\n${output}`)));
  });
  if (output.includes('using the one that is running')) {
    await stop();
    throw new ExplainedError('A devnet is running. Stop it first: the benchmark times its own.');
  }
  return { memory: watchMemory(child.pid), stop };
}
