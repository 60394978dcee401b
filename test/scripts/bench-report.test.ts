import { expect, onTestFinished, test, vi } from 'vitest';
import { atMostTimes, isMet, printReport, reportOf } from '../../scripts/bench/support/report';

const paint = (value, baseline) => ({
  name: 'Paint',
  value,
  unit: 'ms',
  ...atMostTimes(1.5, { name: 'an empty page', value: baseline }),
});

test('a target for time moves with its baseline, and is missed if the baseline has no value', () => {
  expect({
    quickMachine: isMet(paint(200, 100)),
    slowMachine: isMet(paint(200, 150)),
    noBaseline: isMet(paint(200, Number.NaN)),
  }).toEqual({ quickMachine: false, slowMachine: true, noBaseline: false });
});

test('the report gives the value, the baseline, the ratio and the limit', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  const report = reportOf([{ ...paint(200, 100), part: 'default' }], false);
  printReport(report, false);
  expect(log.mock.lastCall[0]).toMatch(/200 ms +MISSED 2 × an empty page \(100 ms\), at most 1\.5 × \(150 ms\)$/);
  printReport(report, true);
  expect(JSON.parse(log.mock.lastCall[0]).measures).toMatchObject([
    { value: 200, baseline: { value: 100, maxRatio: 1.5 }, ratio: 2, limit: 150, met: false },
  ]);
});
