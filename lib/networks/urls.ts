import { ExplainedError } from '../base/errors';
import { cleanPasted } from '../base/text/pasted-text';
import { isOnThisMachine, urlSchemaWhere } from '../base/text/url';
import { t } from '../base/translate';
import type { Deployment } from '../chain/deployment';

/**
 * Allows HTTPS, or HTTP to this machine. Plain HTTP would expose a permit, and let anyone on the path swap the
 * network's key.
 */
const safeUrlSchema = urlSchemaWhere(
  (url) =>
    !url.username &&
    !url.password &&
    !url.hostname.includes('*') &&
    (url.protocol === 'https:' || isOnThisMachine(url)),
);

function checkUrl(name: string, pasted: string): string {
  const url = cleanPasted(pasted);
  if (safeUrlSchema.safeParse(url).success) return url;
  throw new ExplainedError(
    t('The {0} URL must start with https://, or http:// for this machine, and hold no password.', name),
  );
}

/** Checks a URL to which routes will be appended, and removes any slash at its end. */
const checkBaseUrl = (name: string, url: string): string => checkUrl(name, url).replace(/\/+$/, '');

/** Checks the address of a site, and ends it with a slash, since the page finds its files from there. */
export function checkSiteUrl(pasted: string): string {
  const { origin, pathname, search, hash } = new URL(checkUrl('site', pasted));
  if (search || hash) throw new ExplainedError(t('The site URL must name a folder, with no ? or # in it.'));
  return origin + pathname.replace(/\/+(index\.html)?$|$/, '/');
}

/** Refuses a URL that is not safe. */
export function checkServiceUrls({ rpc, ...services }: Deployment['urls']): Deployment['urls'] {
  return {
    rpc: checkUrl('rpc', rpc),
    ...Object.fromEntries(Object.entries(services).map(([name, url]) => [name, checkBaseUrl(name, url)])),
  };
}

/** Every URL that a deployment has. */
export type NetworkUrls = Pick<Deployment, 'urls' | 'nodes' | 'explorer' | 'sponsor' | 'site'>;

/** Returns a network's URLs, cleaned of what pasting adds. Throws if one is not safe. */
export function checkNetworkUrls({ urls, nodes, explorer, sponsor, site }: NetworkUrls): NetworkUrls {
  const further = nodes?.filter(cleanPasted) ?? [];
  return {
    urls: checkServiceUrls(urls),
    ...(further.length > 0 ? { nodes: further.map((url) => checkUrl('rpc', url)) } : {}),
    ...(explorer && cleanPasted(explorer) ? { explorer: checkBaseUrl('explorer', explorer) } : {}),
    ...(site && cleanPasted(site) ? { site: checkSiteUrl(site) } : {}),
    ...(sponsor && {
      sponsor: {
        ...sponsor,
        bundler: checkUrl('bundler', sponsor.bundler),
        paymaster: checkUrl('paymaster', sponsor.paymaster),
      },
    }),
  };
}

/** The URLs that take JSON-RPC calls: those of the nodes and the sponsor. */
export function rpcUrlsOf({ urls, nodes = [], sponsor }: NetworkUrls): string[] {
  return [urls.rpc, ...nodes, ...(sponsor ? [sponsor.bundler, sponsor.paymaster] : [])];
}

/** The URLs to which the game sends requests: those of the nodes, the FHE host's services and the sponsor. */
export function requestedUrlsOf(networkUrls: NetworkUrls): string[] {
  return [...new Set([...Object.values(networkUrls.urls), ...rpcUrlsOf(networkUrls)])];
}

/** The match patterns that the browser must allow for a network's services. A pattern covers every port. */
export function originsOf(networkUrls: NetworkUrls): string[] {
  const patterns = requestedUrlsOf(networkUrls).map((url) => `${new URL(url).protocol}//${new URL(url).hostname}/*`);
  return [...new Set(patterns)];
}

/** The name of every machine that a network's URLs lead to, its explorer's and its site's included. */
export function hostnamesOf(networkUrls: NetworkUrls): string[] {
  const { explorer, site } = networkUrls;
  const urls = [...requestedUrlsOf(networkUrls), explorer, site].filter((url) => url !== undefined);
  return [...new Set(urls.map((url) => new URL(url).hostname))];
}
