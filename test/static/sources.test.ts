// The linters and the type check run as tests, so that they share the processor with the other tests.

import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';

test.each(['lint', 'typecheck'])('`npm run %s` finds no fault', async (script) => {
  const {
    code = 0,
    stdout,
    stderr,
  } = await promisify(exec)(`npm run ${script}`, { cwd: projectPath() }).catch((failure) => failure);
  expect(code, stdout + stderr).toBe(0);
});
