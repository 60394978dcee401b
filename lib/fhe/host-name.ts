import { ExplainedError } from '../base/errors';
import { sanitizeName } from '../base/text/names';
import { t } from '../base/translate';
import { DEVNET_CHAIN_ID } from '../chain/local-devnet/constants';

export const HOST_NAMES = ['cofhe-v1', 'cofhe-v2', 'fhevm'] as const;

export type HostName = (typeof HOST_NAMES)[number];

/** The host of a new devnet, and the first host of the tests. */
export const DEFAULT_HOST: HostName = 'cofhe-v2';

/** The host of a stored deployment, permit or devnet chain that names none. */
export const IMPLIED_HOST: HostName = 'cofhe-v1';

export const isHostName = (name: string): name is HostName => HOST_NAMES.some((known) => known === name);

/** Checks the value of `--host`, and returns the host's name. */
export function chosenHost(name: string): HostName {
  if (isHostName(name)) return name;
  throw new ExplainedError(`There is no host "${name}". --host takes ${HOST_NAMES.join(', ')}.`);
}

/** A deployment or a permit names an FHE host that this version does not have. */
export class UnknownHostError extends ExplainedError {
  override name = 'UnknownHostError';
}

/** The name of a deployment's or a permit's FHE host. @throws {UnknownHostError} if this version lacks that host. */
export function hostNameOf({ host = IMPLIED_HOST }: { host?: string }): HostName {
  if (isHostName(host)) return host;
  throw new UnknownHostError(
    t(
      'This network runs the FHE host "{0}", which this version of FHEordle does not know. Update FHEordle.',
      sanitizeName(host, '?'),
    ),
  );
}

/**
 * Why no game may be played on this host and chain, if that is known without asking the chain. The real contracts of
 * `cofhe-v1` give the word away, and only the devnet has a version of them that does not.
 */
export function whyHostIsRefused({ host, chainId }: { host?: string; chainId: number }): string | undefined {
  if (hostNameOf({ host }) !== 'cofhe-v1' || chainId === DEVNET_CHAIN_ID) return undefined;
  return t(
    "This network runs the FHE host cofhe-v1, which lets any contract read a game's word. Use a network with cofhe-v2 or fhevm.",
  );
}
