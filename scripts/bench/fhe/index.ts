import { projectPath } from '../../../lib/base/commands/project';
import { writeWhole } from '../../../lib/base/commands/write-whole';
import { CIRCUITS } from '../../../lib/chain/contracts/blueprint';
import { watchMemory } from '../support/memory';
import type { Measure } from '../support/report';
import { chart } from './chart';
import { compareDraws, type Draws } from './drawing';
import { proveInputs } from './games';
import { measureOverhead } from './overhead';
import { Rig } from './rig';
import { type Candidate, compareScorers, timeNextPad } from './scoring';

const CHART = projectPath('.output/circuits.svg');

function figuresOf(group: string, candidate: Candidate): Measure[] {
  const { name, tasks, gas, hostGas, bootstraps, milliseconds, coreUse, profile = {} } = candidate;
  const isFastest = Object.values<string>(CIRCUITS.fastest).includes(name);
  const measures: Measure[] = [
    { name: 'tasks', value: tasks, unit: 'tasks', limit: name === CIRCUITS.leanest.scorer ? 16 : undefined },
    { name: 'gas on the devnet', value: gas, unit: 'gas' },
    { name: "estimate for CoFHE's host", value: hostGas, unit: 'gas' },
    { name: 'bootstraps', value: bootstraps, unit: '', limit: name === CIRCUITS.fastest.scorer ? 156 : undefined },
    ...Object.entries(profile).flatMap(([operation, value]) =>
      value ? [{ name: `  for ${operation}`, value, unit: '' }] : [],
    ),
    { name: 'wall time', value: milliseconds / 1000, unit: 's' },
    { name: 'use of the cores', value: coreUse, unit: '%', floor: isFastest ? 85 : undefined },
  ];
  return measures
    .filter(({ value }) => !Number.isNaN(value))
    .map((measure) => ({ ...measure, name: `${group}, ${name}: ${measure.name}` }));
}

function figuresOfDraws({ plain, making, fromDeck }: Draws): Measure[] {
  const makingMs = making.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  return [
    ...[plain, fromDeck].flatMap((candidate) => figuresOf('Draw', candidate)),
    {
      name: 'A draw from a deck, against a plain draw',
      value: fromDeck.milliseconds / plain.milliseconds,
      unit: '×',
      limit: 0.2,
    },
    { name: 'Making a deck: bootstraps', value: making.reduce((sum, { bootstraps }) => sum + bootstraps, 0), unit: '' },
    { name: 'Making a deck: wall time', value: makingMs / 1000, unit: 's' },
    {
      name: 'A deck has paid for its time after',
      value: makingMs / (plain.milliseconds - fromDeck.milliseconds),
      unit: 'games',
    },
  ];
}

/** The figures of the `--fhe` tier, and of each circuit on it. */
export async function measureFhe(isQuick: boolean, signal: AbortSignal): Promise<Measure[]> {
  const rig = await Rig.start(signal);
  try {
    const peakMemory = watchMemory(rig.evaluator.engine.evaluator.id);
    const inputs = await proveInputs(rig, signal);
    console.error('Playing 50 guesses.');
    const overhead = await measureOverhead(rig, inputs);
    console.error('Comparing the circuits for scoring.');
    const scorers = await compareScorers(rig, inputs);
    const pad = await timeNextPad(rig, inputs);
    console.error('Timing a plain draw, and making a deck and drawing from it. --quick skips this.');
    const draws = isQuick ? undefined : await compareDraws(rig);
    const drawn = draws ? { 'Drawing a word': [draws.plain, draws.fromDeck] } : undefined;
    writeWhole(CHART, chart({ 'Scoring a guess': scorers, ...drawn }), 0o644);
    console.error(`Chart: ${CHART}`);

    const [baseline = 0, ...exact] = scorers.map(({ milliseconds }) => milliseconds);
    return [
      ...scorers.flatMap((candidate) => figuresOf('Guess', candidate)),
      { name: 'Fastest exact guess, against the baseline', value: Math.min(...exact) / baseline, unit: '×' },
      { name: 'The next pad, after the result: bootstraps', value: pad.bootstraps, unit: '' },
      { name: 'The next pad, after the result: wall time', value: pad.milliseconds / 1000, unit: 's' },
      ...(draws ? figuresOfDraws(draws) : []),
      ...overhead,
      { name: "The evaluator's peak memory", value: peakMemory(), unit: 'MB', limit: 2000 },
    ];
  } finally {
    await rig.stop();
  }
}
