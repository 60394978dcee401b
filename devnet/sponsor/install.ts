import { existsSync, readFileSync } from 'node:fs';
import { cp, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { keccak256 } from 'viem';
import type { Reporter } from '../../lib/base/commands/progress';
import { cachePath, projectPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';

/** Installs the bundler and ERC-4337's contracts, unless that has been done. Returns their `node_modules`. */
export async function installPackages({ step }: Reporter, signal: AbortSignal): Promise<string> {
  const source = projectPath('devnet/sponsor/packages');
  const version = keccak256(readFileSync(join(source, 'package-lock.json'))).slice(2, 10);
  const folder = cachePath(`sponsor-${version}`);
  if (!existsSync(folder))
    await step('Installing the bundler, which takes 400 MB', async () => {
      await mkdir(cachePath(), { recursive: true });
      // The packages go into a temporary folder first, so an interrupted install is not taken for a complete one.
      const partial = await mkdtemp(`${folder}-`);
      try {
        await cp(source, partial, { recursive: true });
        await execa('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund', '--prefix', '.'], {
          cwd: partial,
          cancelSignal: signal,
        });
        await rename(partial, folder);
      } catch (cause) {
        if (!existsSync(folder))
          throw new ExplainedError(
            `The bundler did not install. Check that npm can reach its registry, or start without --sponsor.\n${Object(cause).stderr ?? ''}`,
            { cause },
          );
      } finally {
        await rm(partial, { recursive: true, force: true });
      }
    });
  return join(folder, 'node_modules');
}
