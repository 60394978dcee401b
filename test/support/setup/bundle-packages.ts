// Each test file and each command that a test runs is a new process. Loading the thousands of modules in a few large
// packages would take each process seconds, so those packages are bundled once for the whole run.

import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { projectPath } from '../../../lib/base/commands/project';

/** A package is listed with every entry point that is in use, so that no process gets two copies of its classes. */
const ENTRY_POINTS = [
  'execa',
  'viem',
  'viem/account-abstraction',
  'viem/accounts',
  'viem/chains',
  'viem/utils',
  'zod',
  'zod/mini',
];

/** The CommonJS modules in a bundle need `require` for Node's own modules. */
const DEFINE_REQUIRE = "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";

const urlOf = (path) => pathToFileURL(resolve(projectPath(), path)).href;

/** Bundles the packages into a folder, and has every Node process that starts from now on load them from there. */
export async function bundlePackages(folder) {
  const { metafile } = await build({
    absWorkingDir: projectPath(),
    entryPoints: Object.fromEntries(ENTRY_POINTS.map((name) => [name, name])),
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    metafile: true,
    banner: { js: DEFINE_REQUIRE },
  });

  const bundles = Object.fromEntries(
    Object.entries(metafile.outputs)
      .filter(([, { entryPoint }]) => entryPoint)
      .map(([bundle, { entryPoint }]) => [urlOf(entryPoint), urlOf(bundle)]),
  );
  const hooks = urlOf('test/support/setup/redirect-imports.mjs');
  const preload = join(folder, 'register.mjs');
  writeFileSync(
    preload,
    `import { register } from 'node:module';\nregister(${JSON.stringify(hooks)}, ${JSON.stringify({ data: bundles })});\n`,
  );
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --import=${urlOf(preload)}`;
}
