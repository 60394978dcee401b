import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { projectPath } from '../../devnet/project';
import { ExplainedError } from '../../lib/errors/explained';

export interface RunningStart {
  /** The resident memory of the command and its children, in MB. */
  memory(): number;
  stop(): Promise<void>;
}

function residentMegabytes(root: number | undefined): number {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' });
  const processes = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const total = (id: number | undefined): number =>
    processes.reduce((sum, [pid, parent, rss = 0]) => sum + (pid === id ? rss : parent === id ? total(pid) : 0), 0);
  return (total(root) * 1024) / 1e6;
}

/** Runs the program of `npm start` without its browser window, until it is ready. */
export async function runStart(dataFolder: string): Promise<RunningStart> {
  const env = { ...process.env, DEVNET_DATA: dataFolder, CHROME_PATH: 'none', DISPLAY: '', WAYLAND_DISPLAY: '' };
  const child = spawn(process.execPath, ['--import', 'tsx', 'scripts/start.ts'], {
    cwd: projectPath(),
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(child, 'exit');
  const stop = async (): Promise<void> => void (child.kill('SIGINT') && (await exit));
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
  return { memory: () => residentMegabytes(child.pid), stop };
}
