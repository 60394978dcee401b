import { ExplainedError } from '../base/errors';
import { checkIsCurrent } from '../chain/deployment';
import { whyHostIsRefused } from '../fhe/host-name';
import { type AddedNetwork, addedNetworkSchema } from './records';

/**
 * Reads the network that `npm run zip` has checked and written for a build. A rebuild must work offline, so this
 * contacts nothing, and refuses only what the file itself shows to be unplayable.
 */
export function parsePackagedFile(text: string): AddedNetwork {
  const { deployment } = addedNetworkSchema.parse(JSON.parse(text));
  checkIsCurrent(deployment);
  const refusal = whyHostIsRefused(deployment);
  if (refusal) throw new ExplainedError(refusal);
  return { deployment };
}
