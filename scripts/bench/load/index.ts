import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa, execaNode, type Subprocess } from 'execa';
import { projectPath } from '../../../lib/base/commands/project';
import { type Deployment, deploymentSchema } from '../../../lib/chain/deployment';
import { ClientMemory } from '../../../lib/client/memory';
import { explainError } from '../../../lib/wording/explain-error';
import { RATIOS } from '../ratios';
import { residentMegabytes } from '../support/memory';
import { newClient } from '../support/player';
import { atMostTimes, type Measure, median, timed } from '../support/report';
import { playAndCheck } from './player';

const PLAYERS = 50;

/** A game's time and memory may grow by this factor and still count as level, since a machine's speed varies as much. */
const MAX_GROWTH = 1.25;

async function startProcess(folder: string): Promise<{ child: Subprocess; deployment: Deployment }> {
  const env = { DEVNET_DATA: folder };
  const child = execaNode(projectPath('scripts/bench/load/devnet-process.ts'), {
    cwd: projectPath(),
    nodeOptions: ['--import', 'tsx'],
    ipc: true,
    stdio: 'inherit',
    reject: false,
    env,
  });
  return { child, deployment: deploymentSchema.parse(await child.getOneMessage()) };
}

/** Times three new Node processes, in milliseconds, as they load the devnet's main libraries and none of our code. */
async function timeBareStarts(): Promise<number[]> {
  const flags = ['--import', 'tsx', '--input-type=module', '--eval', "import 'viem'; import '@nomicfoundation/edr';"];
  const times: number[] = [];
  while (times.length < 3) times.push(await timed(() => execa(process.execPath, flags, { cwd: projectPath() })));
  return times;
}

async function end(child: Subprocess): Promise<void> {
  if (child.kill('SIGKILL')) await once(child, 'exit');
}

function fail(error: unknown): false {
  console.error(explainError(error));
  return false;
}

/** Has 50 players each play a game at the same time, for ten rounds, or for two if `isQuick`. */
export async function measureLoad(isQuick: boolean): Promise<Measure[]> {
  const rounds = isQuick ? 2 : 10;
  const folder = await mkdtemp(join(tmpdir(), 'fheordle-bench-'));
  let { child, deployment } = await startProcess(folder);
  try {
    // The players share their connection to the node, so that the devnet is what limits them.
    const memory = new ClientMemory();
    const players = Array.from({ length: PLAYERS }, () => newClient({ deployment, memory }));
    const idle = residentMegabytes(child.pid);
    const times: number[] = [];
    const growths: number[] = [];
    const outcomes: boolean[] = [];
    for (let round = 1; round <= rounds; round++) {
      const milliseconds = await timed(async () => {
        const results = await Promise.all(players.map((client) => playAndCheck(client).catch(fail)));
        outcomes.push(...results);
      });
      times.push(milliseconds / PLAYERS);
      growths.push((residentMegabytes(child.pid) - idle) / outcomes.length);
      console.error(
        `${outcomes.length} games: ${Math.round(times.at(-1) ?? 0)} ms and ${growths.at(-1)?.toFixed(2)} MB each`,
      );
    }
    const megabytes = residentMegabytes(child.pid);
    await end(child);
    const bareStarts = await timeBareStarts();
    const restart = await timed(async () => {
      child = (await startProcess(folder)).child;
    });
    const memoryAfterRestart = residentMegabytes(child.pid);
    bareStarts.push(...(await timeBareStarts()));
    const total = outcomes.length;
    const firstTime = times[0] ?? 0;
    const firstGrowth = growths[0] ?? 0;
    return [
      {
        name: `50 players at once: games lost or wrong, of ${total}`,
        value: outcomes.filter((isRight) => !isRight).length,
        unit: '',
        limit: 0,
      },
      { name: 'Time for each game: the first 50', value: firstTime, unit: 'ms' },
      {
        name: `Time for each game: the last 50 of ${total}`,
        value: times.at(-1) ?? 0,
        unit: 'ms',
        ...atMostTimes(MAX_GROWTH, { name: 'the first 50', value: firstTime }),
      },
      { name: 'Memory for each game: after 50', value: firstGrowth, unit: 'MB' },
      {
        name: `Memory for each game: after ${total}`,
        value: growths.at(-1) ?? 0,
        unit: 'MB',
        limit: MAX_GROWTH * firstGrowth,
      },
      { name: `The devnet's memory after ${total} games`, value: megabytes, unit: 'MB' },
      {
        name: `A restart after kill -9, with ${total} games stored`,
        value: restart / 1000,
        unit: 's',
        ...atMostTimes(RATIOS.restart, { name: 'a bare start of Node', value: median(bareStarts) / 1000 }),
      },
      { name: "The devnet's memory after the restart", value: memoryAfterRestart, unit: 'MB', limit: 1200 },
    ];
  } finally {
    await end(child);
    await rm(folder, { recursive: true });
  }
}
