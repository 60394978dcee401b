// A deployment's profile says which answers it has and how its contracts were made. A profile never changes, but a
// node can lie, so a cached profile is used only with the reader that it came through.

import type { Address, Hex } from 'viem';
import { NodeVerdictError } from '../../base/errors';
import { t } from '../../base/translate';
import { ANSWERS } from '../../game/generated/answers';
import type { Word } from '../../game/word';
import type { Network } from '../node/clients';
import { perReader } from '../node/per-reader';
import { factoryOf } from './factory';
import { LIST_ROOTS } from './generated/list-roots';

/** The fixed facts about a deployment that its factory reports. */
export interface DeploymentProfile {
  /** This is false if the deployment's answers are not this version's, as on a devnet with a short list. */
  hasListedAnswers: boolean;
  /** The CREATE2 salt of the contracts. */
  salt: Hex;
}

/** The deployment has word lists from a later version of FHEordle, or from a fork. */
export class UnknownListsError extends NodeVerdictError {
  override name = 'UnknownListsError';

  constructor() {
    super(t('This network has word lists that this version of FHEordle does not know. Update FHEordle.'));
  }
}

const profilesOf = perReader(() => new Map<Address, DeploymentProfile>());

/** Asks the node for the profile, and neither reads nor writes the cache. @throws {UnknownListsError} */
export async function fetchProfile(network: Network): Promise<DeploymentProfile> {
  const read = (functionName: 'dictionaryRoot' | 'answersRoot' | 'salt'): Promise<Hex> =>
    network.reader.readContract({ ...factoryOf(network), functionName });
  const [dictionary, answers, salt] = await Promise.all([read('dictionaryRoot'), read('answersRoot'), read('salt')]);
  if (dictionary !== LIST_ROOTS.dictionary) throw new UnknownListsError();
  return { hasListedAnswers: answers === LIST_ROOTS.answers, salt };
}

/** Caches a profile, so that {@link readProfile} returns it without asking the node. */
export function cacheProfile({ reader, deployment }: Network, { hasListedAnswers, salt }: DeploymentProfile): void {
  profilesOf(reader).set(deployment.contracts.factory, { hasListedAnswers, salt });
}

/** Returns the cached profile, or else fetches and caches it. @throws {UnknownListsError} */
export async function readProfile(network: Network): Promise<DeploymentProfile> {
  const profile = profilesOf(network.reader).get(network.deployment.contracts.factory) ?? (await fetchProfile(network));
  cacheProfile(network, profile);
  return profile;
}

/** The list of answers that drawn indexes refer to, given a profile. @throws {UnknownListsError} */
export function answersIn({ hasListedAnswers }: DeploymentProfile): readonly Word[] {
  if (!hasListedAnswers) throw new UnknownListsError();
  return ANSWERS;
}

/** Reads the list of answers that a deployment's drawn indexes refer to. @throws {UnknownListsError} */
export async function readAnswers(network: Network): Promise<readonly Word[]> {
  return answersIn(await readProfile(network));
}
