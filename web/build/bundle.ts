// Bundles the web page's scripts and its style sheet.

import { basename, dirname } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import type { HostName } from '../../lib/fhe/host-name';
import { SDK_SCRIPT } from '../../lib/fhe/lazy-script';
import { PROVER_SCRIPT } from '../../lib/fhe/prover/protocol';
import { UNUSED_BY_SDK, UNUSED_MODULE } from '../../lib/fhe/vendor-files';

/** The oldest browsers that have all that the styles and the scripts use. */
const TARGETS = ['chrome123', 'firefox140', 'safari17.5'];

/** The extension's workers, which the page runs unchanged. Each is built from its file in `entrypoints/`. */
const SHARED_SCRIPTS = [PROVER_SCRIPT, 'review-worker.js', SDK_SCRIPT];

/** Zod would otherwise try `eval`, and the browser would report that the policy had been broken. */
const WITHOUT_EVAL = 'globalThis.__zod_globalConfig ??= { jitless: true };';

/** The first script says where the build's files are, before any module asks. See `lib/base/assets.ts`. */
const SET_ASSET_FOLDER = "globalThis.assetFolder = new URL('.', import.meta.url).href;";

const leaveOutUnused: Plugin = {
  name: 'leave-out-unused',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: UNUSED_BY_SDK }, ({ importer }) =>
      importer.includes('@fhevm') ? { path: 'unused', namespace: 'unused' } : null,
    );
    onLoad({ filter: /^/, namespace: 'unused' }, () => ({ contents: UNUSED_MODULE }));
    // esbuild cannot tell that nothing reads `z.locales`, and would ship Zod's messages in every language.
    onLoad({ filter: /[\\/]zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({ contents: 'export {};' }));
  },
};

/** The page shares a few modules with the extension, which import these from WXT. An installed package has no WXT. */
const WXT_MODULES: Record<string, string> = {
  'wxt/browser': 'export const browser = globalThis.chrome;',
  'wxt/utils/define-unlisted-script': 'export const defineUnlistedScript = (main) => ({ main });',
};

const leaveOutWxt: Plugin = {
  name: 'leave-out-wxt',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^wxt\// }, ({ path }) => ({ path, namespace: 'wxt' }));
    onLoad({ filter: /^/, namespace: 'wxt' }, ({ path }) => ({ contents: WXT_MODULES[path] }));
  },
};

/** A site verifies the contracts of its own deployment alone, so it needs no other host's build of them. */
const leaveOutOtherHosts = (host: HostName): Plugin => ({
  name: 'leave-out-other-hosts',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]generated[\\/]build-code\.ts$/ }, ({ path }) =>
      basename(dirname(dirname(path))) === host ? null : { contents: 'export const BUILD_CODE = {};' },
    );
  },
});

/** Returns each bundled file by its name. `root` is the project's folder, and `constants` are built into the scripts. */
export async function bundle(
  root: string,
  host: HostName,
  constants: Record<string, unknown>,
): Promise<Map<string, Uint8Array>> {
  const shared = {
    absWorkingDir: root,
    outdir: 'site',
    bundle: true,
    write: false,
    minify: true,
    target: TARGETS,
    // In an installed package, neither tsconfig.json nor the `overrides` of package.json count. So the same is said
    // here: how to compile React, and that CoFHE's SDK gets the project's copies of viem and zod.
    tsconfigRaw: { compilerOptions: { jsx: 'react-jsx', target: 'ES2023', verbatimModuleSyntax: true } },
    alias: { viem: 'viem', zod: 'zod' },
    conditions: ['web-page', 'module'],
    plugins: [leaveOutUnused, leaveOutWxt, leaveOutOtherHosts(host)],
    logLevel: 'error',
    banner: { js: WITHOUT_EVAL },
    define: {
      ...Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
      'process.env.NODE_ENV': '"production"',
      // The folder is named after a hash of its files, so its address serves as the build's id.
      DEFINED_BUILD_ID: 'globalThis.assetFolder',
    },
  } satisfies BuildOptions;
  const parts: BuildOptions[] = [
    {
      entryPoints: { main: 'web/main.ts' },
      format: 'esm',
      loader: { '.css': 'empty' },
      banner: { js: SET_ASSET_FOLDER },
    },
    // The pages are one script, so that a connection that is lost later can keep no part of them from loading.
    { entryPoints: { app: 'web/app.tsx' }, format: 'esm' },
    { entryPoints: { background: 'web/worker/main.ts' }, format: 'iife' },
    ...SHARED_SCRIPTS.map(
      (name): BuildOptions => ({
        stdin: {
          contents: `import script from './entrypoints/${basename(name, '.js')}'; script.main();`,
          resolveDir: root,
        },
        format: 'iife',
        outdir: undefined,
        outfile: name,
      }),
    ),
  ];
  const results = await Promise.all(parts.map((part) => build({ ...shared, ...part })));
  return new Map(
    results.flatMap(({ outputFiles = [] }) => outputFiles.map(({ path, contents }) => [basename(path), contents])),
  );
}
