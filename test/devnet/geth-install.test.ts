import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { installGeth } from '../../devnet/geth/install';
import { lineReporter } from '../../lib/base/commands/progress';
import { scratchFolder } from '../support/data-folder';

const reporter = lineReporter(() => undefined);

afterEach(() => vi.unstubAllEnvs());

test('without Go, the install names what is missing', async () => {
  vi.stubEnv('PATH', scratchFolder());
  await expect(installGeth(reporter, scratchFolder())).rejects.toThrow(/no "go" on PATH.*needs Go 1\.25/);
});

test("a build that fails gives Go's reason, and leaves nothing that a later run would take for geth", async () => {
  const programs = scratchFolder();
  const cache = scratchFolder();
  writeFileSync(join(programs, 'go'), '#!/bin/sh\necho "go: no space left on device" >&2\nexit 1\n', { mode: 0o755 });
  vi.stubEnv('PATH', programs);
  await expect(installGeth(reporter, cache)).rejects.toThrow('did not build.\ngo: no space left on device');
  expect(readdirSync(cache)).toEqual([]);
});
