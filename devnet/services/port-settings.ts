import { ExplainedError } from '../../lib/base/errors';
import { DEVNET_PORTS } from '../../lib/chain/devnet';

export type ServiceName = keyof typeof DEVNET_PORTS;

/** The environment variable that moves a service's port. */
export const variableFor = (name: ServiceName): string => `DEVNET_${name.toUpperCase()}_PORT`;

/** A service's port: the SDK's default, unless the environment moves it. 0 takes any free one. */
export function configuredPort(name: ServiceName): number {
  const setting = process.env[variableFor(name)]?.trim();
  if (!setting) return DEVNET_PORTS[name];
  if (/^\d+$/.test(setting) && Number(setting) <= 65535) return Number(setting);
  throw new ExplainedError(`${variableFor(name)} is "${setting}". Set it to a port number, up to 65535.`);
}
