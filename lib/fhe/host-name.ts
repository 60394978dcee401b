import { ExplainedError } from '../base/errors';
import { sanitizeName } from '../base/text/names';
import { t } from '../base/translate';

export const HOST_NAMES = ['cofhe-v1', 'cofhe-v2', 'fhevm'] as const;

export type HostName = (typeof HOST_NAMES)[number];

/** The host of a new devnet, and the first host of the tests. */
export const DEFAULT_HOST: HostName = 'cofhe-v2';

/** The host of a stored deployment, permit or devnet chain that names none. */
export const IMPLIED_HOST: HostName = 'cofhe-v1';

export const isHostName = (name: string): name is HostName => HOST_NAMES.some((known) => known === name);

/** A deployment or a permit names an FHE host that this version does not have. */
export class UnknownHostError extends ExplainedError {
  override name = 'UnknownHostError';
}

/** The name of a deployment's or a permit's FHE host. @throws {UnknownHostError} if this version lacks that host. */
export function hostNameOf({ host = IMPLIED_HOST }: { host?: string }): HostName {
  if (isHostName(host)) return host;
  throw new UnknownHostError(
    t(
      'This network runs the FHE host "$1", which this version of FHEordle does not know. Update FHEordle.',
      sanitizeName(host, '?'),
    ),
  );
}
