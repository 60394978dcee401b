import { z } from 'zod';
import type { Download } from '../../base/download';
import type { Deployment } from '../../chain/deployment';

const KEY_ROUTES = { publicKey: '/GetNetworkPublicKey', crs: '/GetCrs' };

/** Fetches one of a deployment's keys, as the hexadecimal text that the service sends. */
export async function downloadKey(
  { urls }: Deployment,
  name: keyof typeof KEY_ROUTES,
  download: Download,
): Promise<string> {
  const response = await download(`${urls.keys}${KEY_ROUTES[name]}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ securityZone: 0 }),
  });
  if (!response.ok) throw new Error(`The key service answered ${response.status}.`);
  // A service that has no key for a chain sends only the prefix.
  return z
    .string()
    .min('0x00'.length)
    .parse((await response.json())[name]);
}
