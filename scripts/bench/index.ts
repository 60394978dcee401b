import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { projectPath } from '../../lib/base/commands/project';
import { fetchDevnetDeployment } from '../../lib/chain/local-devnet/client';
import { devnetUrl } from '../../lib/chain/local-devnet/ports';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { outputFolder } from '../launch/build-extension';
import { measureBadBackup } from './bad-backup';
import { measureClient } from './client';
import { measureCosts } from './costs';
import { measureFhe } from './fhe';
import { measureHosts } from './hosts';
import { measureLoad } from './load';
import { measureModes } from './modes';
import { measureNodes } from './nodes';
import { measurePermits } from './permits';
import { measurePlaying } from './playing';
import { measurePool } from './pool';
import { GUESSES, measurePopup, timeGuesses } from './popup';
import { measureRaces } from './race';
import { RATIOS } from './ratios';
import { measureServe, measureServedWeek } from './serve';
import { measureSponsor } from './sponsor';
import { measureSponsorOnGeth } from './sponsor-on-geth';
import { timePlainEncryption } from './support/plain-sdk';
import { atMostTimes, isMet, type Measure, median, printReport, type Report, reportOf } from './support/report';
import { runStart } from './support/start-command';
import { type Playing, whilePlaying } from './support/while-playing';
import { readReport, writeTables } from './tables';
import { measureWeb } from './web';

/** What is measured before the later start. */
interface FirstStart {
  /** The time from the command to the first scored guess. A quick run does not measure it. */
  seconds?: number;
  /** The milliseconds of one plain SDK proof. The baseline is the mean of this and of a proof after the later start. */
  proof: number;
}

/** Times a start in a new clone, which has no keys, no chain and no build. */
async function timeFirstStart(folder: string): Promise<FirstStart> {
  console.error('Timing a first start.');
  for (const cache of ['.cache/hardhat', '.wxt', outputFolder('chrome'), `${outputFolder('chrome')}.stamp`])
    await rm(resolve(projectPath(), cache), { recursive: true, force: true });
  return whilePlaying(folder, async ({ seconds }) => ({ seconds, proof: await timePlainEncryption() }));
}

async function skipFirstStart(folder: string): Promise<FirstStart> {
  const start = await runStart(folder);
  try {
    return { proof: await timePlainEncryption() };
  } finally {
    await start.stop();
  }
}

async function measurePlay({ start, extension, popup, seconds }: Playing, first: FirstStart): Promise<Measure[]> {
  const network = await openFheNetwork(await fetchDevnetDeployment(devnetUrl()));
  const guesses = await timeGuesses(popup, GUESSES.slice(0, -1));
  const memory = start.memory();
  await popup.close();
  const opening = await measurePopup(extension);
  const plainSdk = (first.proof + (await timePlainEncryption())) / 2;
  const proof = 'one plain SDK proof';
  return [
    ...(first.seconds
      ? [
          {
            name: 'npm start to first scored guess: first time',
            value: first.seconds,
            unit: 's',
            ...atMostTimes(RATIOS.firstStart, { name: 'a later start', value: seconds }),
          },
        ]
      : []),
    {
      name: 'npm start to first scored guess: later',
      value: seconds,
      unit: 's',
      ...atMostTimes(RATIOS.laterStart, { name: proof, value: plainSdk / 1000 }),
    },
    ...(await measureCosts(network)),
    { name: 'Enter to colours: median', value: median(guesses), unit: 'ms' },
    {
      name: 'Enter to colours: slowest',
      value: Math.max(...guesses),
      unit: 'ms',
      ...atMostTimes(RATIOS.guess, { name: proof, value: plainSdk }),
    },
    { name: 'One plain SDK encryptInputs call', value: plainSdk, unit: 'ms' },
    ...opening,
    ...(await measureBadBackup(extension)),
    ...(await measurePermits(extension, network)),
    ...(await measurePlaying(extension, network)),
    { name: 'Devnet and relayer: peak memory through a game', value: memory, unit: 'MB', limit: 1200 },
  ];
}

async function measureDefaultTier(folder: string, isQuick: boolean, signal: AbortSignal): Promise<Measure[]> {
  // Timed or not, the first start fills the caches that the later start relies on.
  const first = isQuick ? await skipFirstStart(folder) : await timeFirstStart(folder);
  console.error('Timing a later start, and a game.');
  const measures = await whilePlaying(folder, (playing) => measurePlay(playing, first));
  console.error('Measuring the Daily and the relayer.');
  return [...measures, ...(await measureModes(signal))];
}

/** Runs a part of the benchmark in a temporary data folder, so that the player's chain is left alone. */
async function inNewFolder(measure: (folder: string) => Promise<Measure[]>): Promise<Measure[]> {
  const folder = await mkdtemp(join(tmpdir(), 'fheordle-bench-'));
  try {
    return await measure(folder);
  } finally {
    await rm(folder, { recursive: true });
  }
}

interface PartFlags {
  quick?: boolean;
  fhe?: boolean;
  client?: boolean;
  load?: boolean;
  hosts?: boolean;
  nodes?: boolean;
  pool?: boolean;
  race?: boolean;
  web?: boolean;
  sponsor?: boolean;
  serve?: boolean;
  week?: boolean;
}

interface Flags extends PartFlags {
  json?: boolean;
  write?: boolean;
  from?: string;
}

async function measureParts({ quick = false, ...chosen }: PartFlags, signal: AbortSignal): Promise<Report> {
  const parts: Record<keyof typeof chosen, (folder: string) => Promise<Measure[]>> = {
    fhe: () => measureFhe(quick, signal),
    client: () => measureClient(signal),
    load: () => measureLoad(quick),
    hosts: measureHosts,
    pool: () => measurePool(signal),
    sponsor: async (folder) => [...(await measureSponsor(folder)), ...(await measureSponsorOnGeth())],
    serve: (folder) => measureServe(folder, signal),
    week: (folder) => measureServedWeek(folder, quick, signal),
    web: () => measureWeb(quick, signal),
    race: () => measureRaces(signal),
    nodes: (folder) => measureNodes(folder, signal),
  };
  const wanted = Object.entries(parts).filter(([name]) => chosen[name as keyof typeof chosen]);
  if (wanted.length === 0) wanted.push(['default', (folder) => measureDefaultTier(folder, quick, signal)]);
  const measures: Report['measures'] = [];
  for (const [part, measurePart] of wanted)
    measures.push(...(await inNewFolder(measurePart)).map((measure) => ({ ...measure, part })));
  return reportOf(measures, quick);
}

/** Measures the chosen parts or reads a saved report, and prints the report. */
export async function run({ json = false, write, from, ...chosen }: Flags, signal: AbortSignal): Promise<void> {
  // npm runs a script in the project's folder, and notes where it was called from.
  const report = from ? readReport(resolve(process.env.INIT_CWD ?? '', from)) : await measureParts(chosen, signal);
  printReport(report, json);
  if (write) writeTables(report);
  if (!report.measures.every(isMet)) process.exitCode = 1;
}
