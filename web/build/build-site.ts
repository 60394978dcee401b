import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { projectPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import type { Deployment } from '../../lib/chain/deployment';
import { hostNameOf } from '../../lib/fhe/host-name';
import { hostOf } from '../../lib/fhe/hosts';
import { vendorFiles } from '../../lib/fhe/vendor-files';
import type { AddedNetwork } from '../../lib/networks/records';
import { requestedUrlsOf } from '../../lib/networks/urls';
import { bundle } from './bundle';
import { ICON_SIZES, MANIFEST, pageHtml } from './pages';

/** `popup.html` is there so that the extension's names for the pages work on the site too. */
const GAME_PAGES = ['index.html', 'popup.html'];
const OTHER_PAGES = ['games.html', 'permits.html', 'options.html'];

/** A URL may have signs in its host's name that would end a policy's directive, or the attribute that holds it. */
const PLAIN_ORIGIN = /^https?:\/\/[a-z0-9.-]+(:\d+)?$/;

/** A site's files, by their paths within it. */
export type SiteFiles = Map<string, Uint8Array<ArrayBuffer>>;

const read = (path: string): Uint8Array => readFileSync(resolve(projectPath(), path));
const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Every origin that the page must reach for a deployment. */
async function originsFor(deployment: Deployment): Promise<string[]> {
  const keyUrls = (await hostOf(deployment).findKeyUrls?.(deployment.urls)) ?? [];
  const origins = [...new Set([...requestedUrlsOf(deployment), ...keyUrls].map((url) => new URL(url).origin))];
  const unfit = origins.find((origin) => !PLAIN_ORIGIN.test(origin));
  if (unfit)
    throw new ExplainedError(
      `A content security policy cannot name ${unfit}. Use a host name of letters, digits, dots and hyphens.`,
    );
  return origins;
}

/**
 * Builds the static site for one deployment. `builtIn` is that deployment as the doctor found it, or null for a devnet,
 * which the page asks for its contracts.
 */
export async function buildSite(deployment: Deployment, builtIn: AddedNetwork | null): Promise<SiteFiles> {
  const origins = await originsFor(deployment);
  const constants = { DEVNET_URL: builtIn ? '' : deployment.urls.rpc, BUILT_IN_NETWORK: builtIn };
  const assetFiles = new Map([
    ...(await bundle(projectPath(), hostNameOf(deployment), constants)),
    ...vendorFiles().map(({ source, name }) => [name, read(source)] as const),
    ['icon/icon.svg', read('public/icon/icon.svg')],
  ]);
  // A host that sends no headers leaves caching to the browser's guess. A folder for each build keeps two from mixing.
  const hash = createHash('sha256');
  for (const [name, contents] of assetFiles) hash.update(name).update(contents);
  const assets = `build-${hash.digest('hex').slice(0, 12)}`;

  const page = (name: string) =>
    [name, utf8(pageHtml({ assets, origins, isGame: GAME_PAGES.includes(name) }))] as const;
  const files = [
    ...[...GAME_PAGES, ...OTHER_PAGES].map(page),
    ['manifest.json', utf8(JSON.stringify(MANIFEST, null, 2))] as const,
    ...ICON_SIZES.map((size) => [`icon-${size}.png`, read(`web/icons/${size}.png`)] as const),
    ['NOTICES.txt', read('public/NOTICES.txt')] as const,
    ...[...assetFiles].map(([name, contents]) => [`${assets}/${name}`, contents] as const),
  ];
  return new Map(files.map(([name, contents]) => [name, new Uint8Array(contents)]));
}
