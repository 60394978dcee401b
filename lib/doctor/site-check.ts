// A browser lets a web page read an answer only if the server allows the page's origin (CORS). An extension is exempt, so
// a network that passes every other check may still be closed to the site.

import { t } from '../base/translate';
import { type Check, failed, ok, SERVICE_ADVICE } from '../fhe/check';
import type { FheNetwork } from '../fhe/host';
import { rpcUrlsOf } from '../networks/urls';

const TIMEOUT_MS = 20_000;

/** Every node and every sponsor answers this call or refuses it, and a service takes it for a bad request. */
const HARMLESS_BODY = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'eth_chainId', params: [] });

/** A request of the kind that the page sends. `headers` lists those that make a browser ask permission first. */
interface PageRequest {
  url: string;
  method: string;
  headers: readonly string[];
}

async function requestsOf({ deployment, host }: FheNetwork): Promise<PageRequest[]> {
  const { urls } = deployment;
  const services = Object.entries(host.services).map(([name, { probe, headers = [] }]) => {
    const [method = 'GET', route] = probe.split(' ');
    return { url: `${urls[name]}${route}`, method, headers: ['content-type', ...headers] };
  });
  const keyUrls = (await host.findKeyUrls?.(urls)) ?? [];
  return [
    ...rpcUrlsOf(deployment).map((url) => ({ url, method: 'POST', headers: ['content-type'] })),
    ...services,
    ...keyUrls.map((url) => ({ url, method: 'GET', headers: [] })),
  ];
}

async function send(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) });
  await response.body?.cancel();
  return response;
}

const allowsOrigin = ({ headers }: Response, origin: string): boolean =>
  ['*', origin].includes(headers.get('access-control-allow-origin') ?? '');

/** Asks for permission as a browser does, in a preflight request. */
async function passesPreflight({ url, method, headers }: PageRequest, origin: string): Promise<boolean> {
  if (headers.length === 0) return true;
  const asked = { origin, 'access-control-request-method': method, 'access-control-request-headers': headers.join() };
  const answer = await send(url, { method: 'OPTIONS', headers: asked, redirect: 'manual' });
  const allowed = (answer.headers.get('access-control-allow-headers') ?? '').toLowerCase().split(/\s*,\s*/);
  const allowsHeaders = allowed.includes('*') || headers.every((name) => allowed.includes(name));
  return answer.ok && allowsOrigin(answer, origin) && allowsHeaders;
}

async function accepts(request: PageRequest, origin: string): Promise<boolean> {
  if (!(await passesPreflight(request, origin))) return false;
  const { url, method } = request;
  const body = method === 'POST' ? HARMLESS_BODY : undefined;
  const answer = await send(url, { method, body, headers: { origin, 'content-type': 'application/json' } });
  // A provider whose API key is tied to some sites lets any origin read its refusal.
  return allowsOrigin(answer, origin) && answer.status !== 401 && answer.status !== 403;
}

/**
 * Checks that the nodes, the FHE host's services and the sponsor accept requests from a site. Only a command can run it,
 * since a browser lets nobody choose a request's origin.
 */
export function siteCheck(site: string): Check<FheNetwork> {
  const { origin } = new URL(site);
  return {
    id: 'site',
    title: t('Site'),
    needs: ['rpc'],
    advice: SERVICE_ADVICE,
    async run({ network }) {
      const refusing = new Set<string>();
      for (const request of await requestsOf(network)) {
        // A server that is down is left to the other checks, which know whether the game can do without it.
        if (!(await accepts(request, origin).catch(() => true))) refusing.add(new URL(request.url).origin);
      }
      if (refusing.size === 0) return ok(t('No node or service refuses requests from {0}.', origin));
      return failed(
        t(
          "Requests from {0} are refused by {1}. Allow that origin in each provider's settings, or use a URL that allows it.",
          origin,
          [...refusing].join(', '),
        ),
      );
    },
  };
}
