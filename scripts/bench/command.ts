// Times `fheordle --help` as a package runs it, against a start of Node that does nothing.

import { cp, mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { projectPath } from '../../lib/base/commands/project';
import { bundleForNode } from '../package/bundle';
import { atMostTimes, type Measure, median, timed } from './support/report';

const RUNS = 21;

const MAX_RATIO = 3;

/** Lays out in a folder what a package needs for its help and its service. Its other packages are found in the checkout above. */
export async function layOutPackage(folder: string): Promise<string> {
  for (const path of ['bin', 'package.json']) await cp(projectPath(path), join(folder, path), { recursive: true });
  await bundleForNode(join(folder, 'dist'), {});
  return join(folder, 'bin/fheordle.js');
}

/** Measures the command's help, and that of `deploy`, which has the most to say. */
export async function measureCommand(): Promise<Measure[]> {
  await mkdir(projectPath('.cache'), { recursive: true });
  const folder = await mkdtemp(projectPath('.cache/package-'));
  try {
    const program = await layOutPackage(folder);
    const timeNode = (...args: string[]): Promise<number> => timed(() => execa(process.execPath, args));
    // The three take turns, so that a busy moment of the machine slows each alike.
    const rounds: { bare: number; help: number; deployHelp: number }[] = [];
    while (rounds.length < RUNS)
      rounds.push({
        bare: await timeNode('-e', '0'),
        help: await timeNode(program, '--help'),
        deployHelp: await timeNode(program, 'deploy', '--help'),
      });
    const target = atMostTimes(MAX_RATIO, {
      name: 'a bare start of Node',
      value: median(rounds.map(({ bare }) => bare)),
    });
    return [
      { name: 'fheordle --help', value: median(rounds.map(({ help }) => help)), unit: 'ms', ...target },
      {
        name: 'fheordle deploy --help',
        value: median(rounds.map(({ deployHelp }) => deployHelp)),
        unit: 'ms',
        ...target,
      },
    ];
  } finally {
    await rm(folder, { recursive: true });
  }
}
