// The linters and the type check run as tests, so that they share the processor with the other tests.

import { execa } from 'execa';
import { expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';

test.each(['lint', 'typecheck'])('`npm run %s` finds no fault', async (script) => {
  const { exitCode, all } = await execa('npm', ['run', script], { cwd: projectPath(), all: true, reject: false });
  expect(exitCode, all).toBe(0);
});
