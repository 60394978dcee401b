// The web page that `--web` serves, and the one that DEVNET_SITE_URL names in its place.

import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { ExplainedError } from '../lib/base/errors';
import { isOnThisMachine, urlSchemaWhere } from '../lib/base/text/url';
import { checkSiteUrl } from '../lib/networks/urls';
import type { SiteFiles } from '../web/build/build-site';

export const WEB = { name: 'web', port: 8080 };

/** The headers that a host should send if it can. The first two give the prover threads, and the page needs none. */
export const SITE_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Content-Security-Policy': "frame-ancestors 'none'",
};

const localFolderSchema = urlSchemaWhere((url) => isOnThisMachine(url) && /^http:[^?#]*$/.test(url.href));

/** The site that DEVNET_SITE_URL names, if it is set. */
export function configuredSite(): string | undefined {
  const setting = process.env.DEVNET_SITE_URL?.trim();
  if (!setting) return undefined;
  if (localFolderSchema.safeParse(setting).success) return checkSiteUrl(setting);
  throw new ExplainedError(
    `DEVNET_SITE_URL is "${setting}". Set it to a folder on this machine, such as http://127.0.0.1:8080/.`,
  );
}

/** Stands in until the page is built, and has the browser ask again. */
export function createStartingSite(): Hono {
  return new Hono().all('*', (context) => context.text('The devnet is still starting.', 503, { Refresh: '2' }));
}

/** Serves a site from memory, under the path `folder`, with these headers on every file. */
export function serveSite(files: SiteFiles, headers: Record<string, string>, folder = '/'): Hono {
  return new Hono().get(`${folder}*`, (context) => {
    const name = context.req.path.slice(folder.length) || 'index.html';
    const contents = files.get(name);
    if (!contents) return context.notFound();
    return context.body(contents, 200, { ...headers, 'Content-Type': getMimeType(name) ?? 'text/plain' });
  });
}
