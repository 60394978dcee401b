import { UnreachableError } from '../base/errors';
import { t } from '../base/translate';
import { MissingRouteError } from './errors';

/** A request that changes nothing, and that a host's service answers with anything but 404. */
export type Probe = `${'GET' | 'POST'} /${string}`;

/** Tells a service that is there from one that is down, and from something else at its URL. */
export async function probeService(url: string, probe: Probe): Promise<void> {
  const [method, route = ''] = probe.split(' ');
  const body = method === 'POST' ? { headers: { 'Content-Type': 'application/json' }, body: '{}' } : {};
  const response = await fetch(url + route, { method, ...body, signal: AbortSignal.timeout(20_000) }).catch(
    () => undefined,
  );
  await response?.body?.cancel();
  if (response?.status === 404) throw new MissingRouteError(route);
  if (!response || response.status > 501)
    throw new UnreachableError(t('The FHE service for $1 is not answering.', route));
}
