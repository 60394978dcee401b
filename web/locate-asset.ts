import { assetUrl } from '../lib/base/assets';

const TIMEOUT_MS = 10_000;

/** Finds out why a worker may have failed to load. A build's files are gone once the site has been updated. */
export async function locateAsset(name: string): Promise<'present' | 'gone' | 'unreachable'> {
  const request = { method: 'HEAD', cache: 'no-store', signal: AbortSignal.timeout(TIMEOUT_MS) } as const;
  const response = await fetch(assetUrl(name), request).catch(() => undefined);
  if (response?.ok) return 'present';
  return response?.status === 404 ? 'gone' : 'unreachable';
}
