// Node loads a bundle faster than it loads the sources, and needs no TypeScript for it.

import { build, type Plugin } from 'esbuild';
import { PROGRAMS } from '../../lib/base/commands/programs';
import { projectPath } from '../../lib/base/commands/project';

/**
 * Leaves every package but CoFHE's SDK to be imported. That SDK pins old versions of viem and zod, and the `overrides`
 * in package.json count only in a checkout. In the bundle, it imports the same copies as the rest of the code.
 */
const importPackages: Plugin = {
  name: 'import-packages',
  setup({ onResolve }) {
    onResolve({ filter: /^[^.#/]/ }, ({ path, kind }) =>
      kind === 'entry-point' || path.startsWith('@cofhe/sdk') ? null : { path, external: true },
    );
  },
};

/**
 * Bundles the project's programs and further entry points for Node, each into `NAME.js`. The folder must be inside the
 * project, since the bundle finds the project's files and packages from there.
 */
export async function bundleForNode(folder: string, entryPoints: Record<string, string>): Promise<void> {
  await build({
    absWorkingDir: projectPath(),
    entryPoints: { ...PROGRAMS, ...entryPoints },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    plugins: [importPackages],
    logLevel: 'error',
  });
}
