// The progress files that each version of `deploy` wrote.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { readProgress } from '../../scripts/deploy/progress';
import { scratchFolder } from '../support/data-folder';

const fileOf = (version) => projectPath(`test/fixtures/v${version}/deployment.progress.json`);
const progress = JSON.parse(readFileSync(fileOf(4), 'utf8'));

test('an unfinished deployment goes on with its salt', () => {
  expect(readProgress(fileOf(4), progress.terms, 99)).toEqual(progress);
});

test.each([1, 2, 3])('a file of version %i says that its contracts are outdated, and what to do', (version) => {
  expect(() => readProgress(fileOf(version), progress.terms, 99)).toThrow(/earlier release.*Move it away/);
});

test('a file of a later version asks for an update, and is not called damaged', () => {
  const file = join(scratchFolder(), 'later.progress.json');
  writeFileSync(file, JSON.stringify({ ...progress, version: 5 }));
  expect(() => readProgress(file, progress.terms, 99)).toThrow('Update FHEordle');
});
