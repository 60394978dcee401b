// Measures a sponsored deployment under a rush and through a week, with `fheordle serve` as a package runs it.

import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { projectPath } from '../../../lib/base/commands/project';
import { buildExtension } from '../../launch/build-extension';
import { layOutPackage } from '../command';
import type { Measure } from '../support/report';
import { type Rig, type RigSettings, startRig } from './rig';
import { measureRush } from './rush';
import { measureWaiting } from './waiting';
import { measureWeek } from './week';

async function measureOn(settings: RigSettings, measure: (rig: Rig) => Promise<Measure[]>): Promise<Measure[]> {
  const rig = await startRig(settings);
  return measure(rig).finally(rig.stop);
}

/** Runs `measure` with the settings that have a rig run `serve`. */
async function withServe(
  folder: string,
  measure: (serve: RigSettings['serve']) => Promise<Measure[]>,
): Promise<Measure[]> {
  await mkdir(projectPath('.cache'), { recursive: true });
  const bundle = await mkdtemp(projectPath('.cache/package-'));
  try {
    return await measure({ program: await layOutPackage(bundle), folder });
  } finally {
    await rm(bundle, { recursive: true });
  }
}

/** Measures a rush on each public host, with and without `serve`, and the requests of a player who waits. */
export function measureServe(folder: string, signal: AbortSignal): Promise<Measure[]> {
  return withServe(folder, async (running) => {
    const measures: Measure[] = [];
    for (const host of ['cofhe-v2', 'fhevm'])
      for (const serve of [undefined, running]) {
        const where = `${host}, ${serve ? 'with' : 'without'} serve`;
        console.error(`Measuring a rush on ${where}.`);
        measures.push(...(await measureOn({ host, serve, blockTime: '2', signal }, (rig) => measureRush(rig, where))));
      }
    await buildExtension('chrome', signal);
    return [...measures, ...(await measureOn({ decks: 0, signal }, measureWaiting))];
  });
}

/** Measures a week of games, or two days of them. */
export const measureServedWeek = (folder: string, isQuick: boolean, signal: AbortSignal): Promise<Measure[]> =>
  withServe(folder, (serve) => measureOn({ serve, signal }, (rig) => measureWeek(rig, isQuick ? 2 : 7, signal)));
