import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { atMostTimes, printReport } from '../../scripts/bench/support/report';
import { readReport, tableOf, writeTables } from '../../scripts/bench/tables';

const reportWith = (part, measures) => ({
  machine: 'two cores',
  date: '2027-01-02',
  isQuick: false,
  measures: measures.map((measure) => ({ unit: 'ms', part, ...measure })),
});

const marked = (part, text) => `<!--bench:${part}-->\n\n${text}\n\n<!--/bench:${part}-->\n`;

function fileWith(text) {
  const folder = mkdtempSync(join(tmpdir(), 'fheordle-tables-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'file'), text);
  return join(folder, 'file');
}

test('a table has the date, the machine, and each measure that has a target, with its verdict', () => {
  const report = reportWith('new', [
    { name: 'Paint', value: 200, ...atMostTimes(1.5, { name: 'an empty page', value: 100 }) },
    { name: 'Requests', value: 9, unit: '', limit: 10 },
    { name: 'Cores', value: 91, unit: '%', floor: 85 },
    { name: 'A detail', value: 1 },
  ]);
  expect(tableOf('new', { ...report, isQuick: true }).split('\n')).toEqual([
    '`--new --quick` met 2 of 3 targets on 2027-01-02 (two cores).',
    '',
    '| measure | measured | target |',
    '|---|---|---|',
    '| Paint | 200 ms, 2 × an empty page | at most 1.5 ×: **missed** |',
    '| Requests | 9 | at most 10: met |',
    '| Cores | 91 % | at least 85: met |',
  ]);
});

test('a part with a list of measures shows those and every miss, and counts all its targets', () => {
  const report = reportWith('default', [
    { name: 'One plain SDK encryptInputs call', value: 17_445 },
    { name: 'Unlisted and met', value: 1, limit: 2 },
    { name: 'Unlisted and missed', value: 3, limit: 2 },
  ]);
  const [caption, , , , ...rows] = tableOf('default', report).split('\n');
  expect(caption).toContain('`npm run bench` met 1 of 2 targets');
  expect(rows).toEqual([
    '| One plain SDK encryptInputs call | 17,445 ms | |',
    '| Unlisted and missed | 3 ms | at most 2: **missed** |',
  ]);
});

test('writing replaces the tables of the parts that ran, and nothing else', () => {
  const pageWith = (table) => `Before.\n${marked('web', 'Kept.')}${marked('new', table)}After.\n`;
  const page = fileWith(pageWith('Old.'));
  const report = reportWith('new', [{ name: 'Paint', value: 1, limit: 2 }]);
  writeTables(report, page);
  expect(readFileSync(page, 'utf8')).toBe(pageWith(tableOf('new', report)));
});

test("a page that lacks one part's markers is left as it was", () => {
  const page = fileWith(marked('web', 'Old.'));
  const report = reportWith('web', [
    { name: 'Paint', value: 1 },
    { name: 'Paint', value: 1, part: 'new' },
  ]);
  expect(() => writeTables(report, page)).toThrow('<!--bench:new-->');
  expect(readFileSync(page, 'utf8')).toBe(marked('web', 'Old.'));
});

test('a saved report reads back as it was, even with a figure that could not be taken', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  const baseline = { name: 'an empty page', value: Number.NaN };
  const report = reportWith('web', [{ name: 'Paint', value: 200, ...atMostTimes(1.5, baseline) }]);
  printReport(report, true);
  expect(readReport(fileWith(log.mock.lastCall[0]))).toEqual(report);
});

test.each(['> npm run bench', '{"measures": []}'])('the file %s is refused as no report', (text) => {
  expect(() => readReport(fileWith(text))).toThrow('holds no report');
});
