import { UnreachableError } from '../base/errors';
import { t } from '../base/translate';
import { MissingRouteError } from './errors';

const TIMEOUT_MS = 20_000;

/** A request that changes nothing, and that a host's service answers with anything but 404 or 410. */
export type Probe = `${'GET' | 'POST'} /${string}`;

/** Throws if a service is down, or if something other than that service answers at its URL. */
export async function probeService(url: string, probe: Probe): Promise<void> {
  const [method, route = ''] = probe.split(' ');
  const content = method === 'POST' ? { headers: { 'Content-Type': 'application/json' }, body: '{}' } : {};
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const response = await fetch(url + route, { method, ...content, signal }).catch(() => undefined);
  await response?.body?.cancel();
  if (response?.status === 404 || response?.status === 410) throw new MissingRouteError(route);
  if (!response || response.status > 501)
    throw new UnreachableError(t('The FHE service for {0} is not answering.', route));
}
