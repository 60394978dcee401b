// `--write` puts a report's figures into `docs/performance.md`, where each part's table is between two markers.

import { readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { projectPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import { figure, isMet, type Measure, type Report } from './support/report';

const PAGE = projectPath('docs/performance.md');

/**
 * The measures that are worth a row, by their names. A part that is not listed shows each measure that has a target. A
 * measure that misses its target always has a row.
 */
const SHOWN: Record<string, RegExp[]> = {
  default: [
    /^npm start/,
    /^Guess: (FHE tasks|estimate)/,
    /^Enter to colours: slowest/,
    /^One plain SDK/,
    /^Popup: (opened|script)/,
    /^(Permit page: opened to the list|Statistics|Review)/,
    /^Devnet and relayer/,
    /^Relayer.*time to clear/,
  ],
  client: [/--help/, /^A guess/, /^Archiving/, /grew most/],
  hosts: [/^(cofhe-v2|fhevm): Enter to colours/, /^fhevm: a guess/],
  pool: [
    /^CoFHE's host.*largest step/,
    /a whole game/,
    /^(CoFHE's host|fhevm): a deck has paid/,
    /^CoFHE: a start (with|and its dealing, mean)/,
  ],
  race: [/^cofhe-v2: (starting|a guess)/, /^A rival's new row/],
  nodes: [/^Requests (in a minute: popup|for a guess|to verify)/, /on 2 s blocks: slowest/],
  sponsor: [/^Gas that sponsoring adds/, /^Enter to colours, sponsored/, /^On geth: a win in six/],
  serve: [/those who start/, /operations that fail/, /^Requests/, /^cofhe-v2, with serve: the last/],
  week: [/./],
  web: [/link to a first scored guess/, /5 Mbit\/s/, /all that the visit downloads/],
  fhe: [
    /^Guess, (Packed|Matching)Scorer: (tasks|estimate|bootstraps|wall time)/,
    /^Guess, baseline.*: wall time/,
    /^Draw, .*: wall time/,
  ],
  load: [/games lost or wrong/, /^Time for each game: the last/, /^A restart/, /memory after \d+ games/],
};

/** JSON has `null` for a figure that could not be taken. */
const figureSchema = z.union([z.number(), z.null().transform(() => Number.NaN)]);

const reportSchema = z.object({
  machine: z.string(),
  date: z.iso.date(),
  isQuick: z.boolean(),
  measures: z.array(
    z.object({
      part: z.string(),
      name: z.string(),
      value: figureSchema,
      unit: z.string(),
      limit: figureSchema.optional(),
      floor: figureSchema.optional(),
      baseline: z.object({ name: z.string(), value: figureSchema, maxRatio: z.number() }).optional(),
    }),
  ),
}) satisfies z.ZodType<Report>;

/** Reads the file in which the output of `--json` was saved. */
export function readReport(file: string): Report {
  try {
    return reportSchema.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch (cause) {
    throw new ExplainedError(`${file} holds no report. Save one with "npm run -s bench -- --json > FILE".`, { cause });
  }
}

const hasTarget = ({ limit, floor }: Measure): boolean => limit !== undefined || floor !== undefined;

function targetOf({ limit, floor, baseline }: Measure): string {
  if (floor !== undefined) return `at least ${figure(floor)}`;
  if (limit === undefined) return '';
  return baseline ? `at most ${figure(baseline.maxRatio)} ×` : `at most ${figure(limit)}`;
}

function rowOf(measure: Measure): string {
  const { name, value, unit, baseline } = measure;
  const amount = `${figure(value)} ${unit}`.trimEnd();
  const ratio = baseline ? `, ${figure(value / baseline.value)} × ${baseline.name}` : '';
  const verdict = isMet(measure) ? 'met' : '**missed**';
  const target = hasTarget(measure) ? `${targetOf(measure)}: ${verdict} ` : '';
  return `| ${name} | ${amount}${ratio} | ${target}|`;
}

/** A part's table, under a line that says when and where it was measured, and how many of its targets were met. */
export function tableOf(part: string, { machine, date, isQuick, measures }: Report): string {
  const ofPart = measures.filter((measure) => measure.part === part);
  const targets = ofPart.filter(hasTarget);
  const isShown = (measure: Measure): boolean =>
    !isMet(measure) || (SHOWN[part]?.some((pattern) => pattern.test(measure.name)) ?? hasTarget(measure));
  const flags = [...(part === 'default' ? [] : [`--${part}`]), ...(isQuick ? ['--quick'] : [])];
  const command = flags.length > 0 ? flags.join(' ') : 'npm run bench';
  return [
    `\`${command}\` met ${targets.filter(isMet).length} of ${targets.length} targets on ${date} (${machine}).`,
    '',
    '| measure | measured | target |',
    '|---|---|---|',
    ...ofPart.filter(isShown).map(rowOf),
  ].join('\n');
}

/** Replaces the table of each part in a report, and leaves the page as it is if it lacks a part's markers. */
export function writeTables(report: Report, page = PAGE): void {
  let text = readFileSync(page, 'utf8');
  for (const part of new Set(report.measures.map((measure) => measure.part))) {
    const opening = `<!--bench:${part}-->`;
    const closing = `<!--/bench:${part}-->`;
    const start = text.indexOf(opening);
    const end = text.indexOf(closing, start);
    if (start < 0 || end < 0) throw new ExplainedError(`Put ${opening} and ${closing} in ${page}, for that table.`);
    text = `${text.slice(0, start)}${opening}\n\n${tableOf(part, report)}\n\n${text.slice(end)}`;
  }
  writeFileSync(page, text);
}
