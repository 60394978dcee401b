import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'wxt';
import { firstPaintPlugins } from './entrypoints/popup/first-paint-plugin';
import { devnetUrl } from './lib/chain/local-devnet/ports';
import { UNUSED_BY_SDK, UNUSED_MODULE, vendorFiles } from './lib/fhe/vendor-files';
import { parsePackagedFile } from './lib/networks/packaged-file';
import { originsOf } from './lib/networks/urls';

/** `npm run zip -- --network NAME` names a file with the network that the packages open on. */
const networkFile = process.env.BUILT_IN_NETWORK_FILE;
const builtIn = networkFile ? parsePackagedFile(readFileSync(networkFile, 'utf8')) : null;

const settings = { DEVNET_URL: JSON.stringify(builtIn ? '' : devnetUrl()), BUILT_IN_NETWORK: JSON.stringify(builtIn) };

/** The kinds of file that count as sources. Others, such as an editor's backups, are in no zip and no build id. */
const SOURCE_ENDINGS = ['ts', 'tsx', 'css', 'html', 'sol', 'md', 'json', 'txt', 'png', 'svg'];

/** A hash of all that goes into a build. The source zip gives the same one, on any machine. */
function hashSources(): string {
  const root = dirname(fileURLToPath(import.meta.url));
  const sources = ['components', 'entrypoints', 'lib', 'public']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
    )
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => !path.includes('/.') && SOURCE_ENDINGS.some((ending) => path.endsWith(`.${ending}`)));
  const hash = createHash('sha256').update(JSON.stringify(settings));
  for (const path of [...sources.sort(), 'package.json', 'package-lock.json', 'tsconfig.json', 'wxt.config.ts'])
    hash.update(path).update(readFileSync(join(root, path)));
  return hash.digest('hex').slice(0, 16);
}

const sourceHash = hashSources();

/** `npm run dev` replaces the pages and the background separately, so one id lasts for as long as it runs. */
const devRunId = `dev-${performance.timeOrigin}`;

const parts = { begun: 0, total: 0 };

export default defineConfig({
  modules: ['@wxt-dev/module-react'],
  manifestVersion: 3,
  imports: false,
  // The default port, 3000, is the decryption service's.
  dev: { server: { host: '127.0.0.1', origin: 'http://127.0.0.1', port: 5173 } },
  // By name, so that no key, chain or stray file can get into the zip for Mozilla's reviewers.
  zip: {
    excludeSources: ['**/*'],
    includeSources: [
      `{cli,components,contracts,devnet,docs,entrypoints,lib,public,relayer,scripts,service,web}/**/*.{${SOURCE_ENDINGS.join(',')}}`,
      'bin/*.js',
      'devnet/crs/*',
      'devnet/sponsor/confine.mjs',
      ...(networkFile ? [networkFile] : []),
      '{.npmrc,LICENSE,*.md,hardhat.config.cjs,package.json,package-lock.json,tsconfig*.json,wxt.config.ts}',
    ],
  },
  vite: ({ command }) => ({
    define: { ...settings, DEFINED_BUILD_ID: JSON.stringify(command === 'serve' ? devRunId : sourceHash) },
    plugins: [
      {
        name: 'leave-out-unused',
        enforce: 'pre',
        resolveId: (source, importer) =>
          importer?.includes('@fhevm') && UNUSED_BY_SDK.test(source) ? '\0unused' : null,
        load: (id) => (id === '\0unused' ? UNUSED_MODULE : null),
      },
      ...firstPaintPlugins,
    ],
    build: { modulePreload: { polyfill: false }, cssCodeSplit: false, chunkSizeWarningLimit: 1000 },
  }),
  hooks: {
    // `npm start` forks the build, and shows how far it has got.
    'entrypoints:grouped': (_, groups) => void Object.assign(parts, { begun: 0, total: groups.length }),
    'vite:build:extendConfig': () => void process.send?.(`part ${++parts.begun} of ${parts.total}`),
    'build:publicAssets': (_, assets) =>
      void assets.push(...vendorFiles().map(({ source, name }) => ({ absoluteSrc: source, relativeDest: name }))),
  },
  manifest: ({ browser }) => ({
    name: 'FHEordle',
    permissions: ['storage', 'alarms', ...(browser === 'firefox' ? [] : ['offscreen'])],
    host_permissions: builtIn ? originsOf(builtIn.deployment) : ['http://127.0.0.1/*'],
    // Each network's own hosts are asked for when it is added.
    optional_host_permissions: ['https://*/*', 'http://localhost/*'],
    // Stated in full, since Firefox's default would upgrade the devnet's http:// to https://.
    content_security_policy: { extension_pages: "script-src 'self' 'wasm-unsafe-eval'; object-src 'self'" },
    ...(browser === 'firefox'
      ? {
          browser_specific_settings: {
            gecko: {
              id: '{5b1f0c1e-7a4d-4c56-9d0e-6f2f4be0d1e5}',
              strict_min_version: '140.0',
              // Mozilla counts all that leaves the browser, whoever gets it: here transactions, and signed permits.
              data_collection_permissions: { required: ['financialAndPaymentInfo', 'authenticationInfo'] },
            },
          },
        }
      : {
          // The pages are not cross-origin isolated, since Chrome would then start a process each time the popup opens.
          minimum_chrome_version: '123',
        }),
  }),
});
