import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import which from 'which';
import type { Reporter, ShowProgress } from '../../lib/base/commands/progress';
import { cachePath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';

export const GETH_VERSION = 'v1.17.10';

const NEEDS_GO = `Building go-ethereum ${GETH_VERSION} needs Go 1.25 or later, and access to Go's module proxy. Install Go from https://go.dev/dl, and run this again.`;

/** How many of Go's last lines are shown when the build fails. */
const SHOWN_LINES = 10;

/** Has Go fetch the pinned version, check it against its checksums, and build it into `folder`. */
async function build(folder: string, show: ShowProgress): Promise<void> {
  if (!which.sync('go', { nothrow: true })) throw new ExplainedError(`There is no "go" on PATH. ${NEEDS_GO}`);
  const go = execa('go', ['install', '-v', `github.com/ethereum/go-ethereum/cmd/geth@${GETH_VERSION}`], {
    env: { GOBIN: folder },
    lines: true,
    reject: false,
  });
  for await (const line of go.iterable({ from: 'stderr' })) show(line.replace(/^go: /, ''));
  const { failed, stderr } = await go;
  if (failed)
    throw new ExplainedError(`go-ethereum did not build.\n${stderr.slice(-SHOWN_LINES).join('\n')}\n${NEEDS_GO}`);
}

/** Builds go-ethereum into `cache`, unless that has been done, and returns the program's path. */
export async function installGeth({ step }: Reporter, cache: string = cachePath()): Promise<string> {
  const folder = join(cache, `geth-${GETH_VERSION}`);
  if (!existsSync(folder))
    await step(`Building go-ethereum ${GETH_VERSION}, which takes some minutes the first time`, async (show) => {
      await mkdir(cache, { recursive: true });
      // The program goes into a temporary folder first, so an interrupted build is not taken for a complete one.
      const partial = await mkdtemp(`${folder}-`);
      try {
        await build(partial, show);
        // Another run may have finished the same build meanwhile.
        if (!existsSync(folder)) await rename(partial, folder);
      } finally {
        await rm(partial, { recursive: true, force: true });
      }
    });
  return join(folder, process.platform === 'win32' ? 'geth.exe' : 'geth');
}
