import { cpus, totalmem } from 'node:os';

/** One figure, and the most or the least that it may be. */
export interface Measure {
  name: string;
  value: number;
  unit: string;
  limit?: number;
  floor?: number;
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

export const isMet = ({ value, limit, floor }: Measure): boolean =>
  (limit === undefined || value <= limit) && (floor === undefined || value >= floor);

const figure = (value: number): string =>
  value.toLocaleString('en', { maximumFractionDigits: value < 1 ? 3 : value < 10 ? 2 : value < 100 ? 1 : 0 });

export function printReport(measures: readonly Measure[], asJson: boolean): void {
  const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;
  if (asJson) {
    console.log(
      JSON.stringify({ machine, measures: measures.map((measure) => ({ ...measure, met: isMet(measure) })) }, null, 2),
    );
    return;
  }
  const width = Math.max(...measures.map(({ name }) => name.length));
  console.log(`\n${machine}\n`);
  for (const measure of measures) {
    const { name, value, unit, limit, floor } = measure;
    const target =
      floor === undefined ? limit !== undefined && `at most ${figure(limit)}` : `at least ${figure(floor)}`;
    const verdict = target ? `${isMet(measure) ? 'ok    ' : 'MISSED'} ${target}` : '';
    console.log(`${name.padEnd(width)}  ${figure(value).padStart(11)} ${unit.padEnd(6)} ${verdict}`.trimEnd());
  }
}
