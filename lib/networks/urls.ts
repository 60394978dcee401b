import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import type { Deployment } from '../chain/deployment';

/** Plain HTTP would show a permit, and let anyone on the path swap the network's key. */
function isSafeUrl(url: string): boolean {
  if (!URL.canParse(url)) return false;
  const { protocol, hostname, username, password } = new URL(url);
  return (
    !username &&
    !password &&
    !hostname.includes('*') &&
    (protocol === 'https:' || (protocol === 'http:' && ['127.0.0.1', 'localhost'].includes(hostname)))
  );
}

/** Refuses a URL that is not safe. Routes are appended to a service's, so it loses any slash at its end. */
export function checkUrls(urls: Deployment['urls']): Deployment['urls'] {
  const [name] = Object.entries(urls).find(([, url]) => !isSafeUrl(url)) ?? [];
  if (name)
    throw new ExplainedError(
      t('The $1 URL must start with https://, or http:// for this machine, and hold no password.', name),
    );
  const { rpc, ...services } = urls;
  const bare = Object.entries(services).map(([service, url]) => [service, url.trim().replace(/\/+$/, '')]);
  return { rpc: rpc.trim(), ...Object.fromEntries(bare) };
}

/** The host permissions that a network's services need. A pattern covers every port. */
export function originsOf(urls: Record<string, string>): string[] {
  const patterns = Object.values(urls).map((url) => `${new URL(url).protocol}//${new URL(url).hostname}/*`);
  return [...new Set(patterns)];
}
