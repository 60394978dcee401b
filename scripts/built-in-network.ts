import { readFileSync } from 'node:fs';
import { ExplainedError } from '../lib/base/errors';
import { checkIsCurrent } from '../lib/chain/deployment';
import { whyHostIsRefused } from '../lib/fhe/host-name';
import { type AddedNetwork, addedNetworkSchema } from '../lib/networks/records';

/**
 * Reads the network that `npm run zip` has checked and written for a build. A rebuild must work offline, so this
 * contacts nothing, and refuses only what the file itself shows to be unplayable.
 */
export function readBuiltInNetwork(file: string): AddedNetwork {
  const { deployment } = addedNetworkSchema.parse(JSON.parse(readFileSync(file, 'utf8')));
  checkIsCurrent(deployment);
  const refusal = whyHostIsRefused(deployment);
  if (refusal) throw new ExplainedError(refusal);
  return { deployment };
}
