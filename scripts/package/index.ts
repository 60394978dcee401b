// npm runs this as the script `prepare`, to fill dist/. It does so before it packs the project, when it installs the
// project from git, and also after each install in a checkout.

import { rm } from 'node:fs/promises';
import { resolve, sep } from 'node:path';
import { projectPath } from '../../lib/base/commands/project';
import { bundleForNode } from './bundle';

const EXPORTS = { index: 'lib/index.ts', node: 'lib/node.ts' };

/** npm packs a git dependency during an install that was started in another project's folder. */
const wasStartedHere = (resolve(process.env.INIT_CWD ?? '') + sep).startsWith(projectPath() + sep);
const isForPackage = !wasStartedHere || ['pack', 'publish'].includes(process.env.npm_command ?? '');

const dist = projectPath('dist');
await rm(dist, { recursive: true, force: true });
await bundleForNode(dist, EXPORTS);

// A checkout builds its own extension and has its types in the sources, so its install is spared these.
if (isForPackage) {
  const { writeTypes } = await import('./types');
  const { prebuildExtension } = await import('./extension');
  await Promise.all([writeTypes(projectPath('dist/types')), prebuildExtension()]);
}
