import { cpus, totalmem } from 'node:os';

/** A figure from the same run that shows how fast the machine is, in the unit of the measure that it serves. */
export interface Baseline {
  name: string;
  value: number;
}

/** One figure, and the most or the least that it may be. */
export interface Measure {
  name: string;
  value: number;
  unit: string;
  limit?: number;
  floor?: number;
  /** What `limit` is a multiple of. */
  baseline?: Baseline & { maxRatio: number };
}

/** What one run of the benchmark found. */
export interface Report {
  machine: string;
  /** The UTC day of the run, such as `2027-01-02`. */
  date: string;
  isQuick: boolean;
  /** Each measure names its part by the flag that runs it, or by `default`. */
  measures: (Measure & { part: string })[];
}

/** The report of a run that has just ended on this machine. */
export function reportOf(measures: Report['measures'], isQuick: boolean): Report {
  const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;
  return { machine, date: new Date().toISOString().slice(0, 10), isQuick, measures };
}

/** The target of a measure that may be at most `maxRatio` times its baseline. Every target for time has this form. */
export function atMostTimes(maxRatio: number, baseline: Baseline): Pick<Measure, 'limit' | 'baseline'> {
  return { limit: maxRatio * baseline.value, baseline: { ...baseline, maxRatio } };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** How many milliseconds `work` takes. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Whether a measure meets its target. A measure with no target always does. */
export const isMet = ({ value, limit, floor }: Measure): boolean =>
  (limit === undefined || value <= limit) && (floor === undefined || value >= floor);

function fractionDigitsFor(value: number): number {
  if (value < 1) return 3;
  if (value < 10) return 2;
  return value < 100 ? 1 : 0;
}

/** Writes a number with about three significant digits, or with all its digits before the point. */
export const figure = (value: number): string =>
  value.toLocaleString('en', { maximumFractionDigits: fractionDigitsFor(value) });

const ratioOf = ({ value, baseline }: Measure): number | undefined => baseline && value / baseline.value;

function describeTarget({ value, unit, limit, floor, baseline }: Measure): string | undefined {
  if (floor !== undefined) return `at least ${figure(floor)}`;
  if (limit === undefined) return undefined;
  if (!baseline) return `at most ${figure(limit)}`;
  const measured = `${figure(value / baseline.value)} × ${baseline.name} (${figure(baseline.value)} ${unit})`;
  return `${measured}, at most ${figure(baseline.maxRatio)} × (${figure(limit)} ${unit})`;
}

/** Prints each measure with its target and whether it is met, as a table or as JSON. */
export function printReport(report: Report, asJson: boolean): void {
  const { machine, measures } = report;
  if (asJson) {
    const judged = measures.map((measure) => ({ ...measure, ratio: ratioOf(measure), met: isMet(measure) }));
    console.log(JSON.stringify({ ...report, measures: judged }, null, 2));
    return;
  }
  const width = Math.max(...measures.map(({ name }) => name.length));
  console.log(`\n${machine}\n`);
  for (const measure of measures) {
    const { name, value, unit } = measure;
    const target = describeTarget(measure);
    const verdict = target ? `${isMet(measure) ? 'ok    ' : 'MISSED'} ${target}` : '';
    console.log(`${name.padEnd(width)}  ${figure(value).padStart(11)} ${unit.padEnd(6)} ${verdict}`.trimEnd());
  }
}
