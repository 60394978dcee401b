// This module reads the environment, so only Node code may import it: the commands, the devnet and the extension's
// build.

import { ExplainedError } from '../../base/errors';
import { DEVNET_RPC_PORT, loopbackUrl } from './constants';

/** The environment variable that moves a service's port. */
export const portVariableFor = (service: string): string => `DEVNET_${service.toUpperCase()}_PORT`;

/** A devnet service's port, which is the usual one unless the environment sets another. 0 means any free port. */
export function configuredPort(service = 'rpc', usual = DEVNET_RPC_PORT): number {
  const setting = process.env[portVariableFor(service)]?.trim();
  if (!setting) return usual;
  if (/^\d+$/.test(setting) && Number(setting) <= 65535) return Number(setting);
  throw new ExplainedError(`${portVariableFor(service)} is "${setting}". Set it to a port number, up to 65535.`);
}

/** Where the devnet's node answers. */
export const devnetUrl = (): string => loopbackUrl(configuredPort());
