// A deployment's profile says which word lists it has and what its contracts can do. A profile never changes, but a
// node can lie, so a cached profile is used only with the URLs that it came from.

import { LRUCache } from 'lru-cache';
import type { Hex } from 'viem';
import { NodeVerdictError } from '../../base/errors';
import { t } from '../../base/translate';
import { answersOf } from '../../game/answers';
import type { Edition } from '../../game/edition';
import { EDITIONS } from '../../game/edition';
import type { Word } from '../../game/word';
import { type Deployment, sourceId } from '../deployment';
import type { Network } from '../node/clients';
import { isRevert } from '../node/failures';
import { factoryOf } from './factory';
import { LIST_ROOTS } from './generated/list-roots';

/** The fixed facts about a deployment that its factory reports. */
export interface DeploymentProfile {
  /** The edition of the deployment's dictionary. */
  edition: Edition;
  /** This is false if the deployment's answers are not that edition's, as on a devnet with a short list. */
  hasListedAnswers: boolean;
  /** The CREATE2 salt of the contracts. It is null on older deployments, which were made by plain CREATE. */
  salt: Hex | null;
  /** Whether games draw from a pool of decks that all players share. */
  hasPool: boolean;
}

/** The deployment has word lists from a later version of FHEordle, or from a fork. */
export class UnknownListsError extends NodeVerdictError {
  override name = 'UnknownListsError';

  constructor() {
    super(t('This network has word lists that this version of FHEordle does not know. Update FHEordle.'));
  }
}

const profiles = new LRUCache<string, DeploymentProfile>({ max: 32 });

/** Asks the node for the profile, and neither reads nor writes the cache. @throws {UnknownListsError} */
export async function fetchProfile(network: Network): Promise<DeploymentProfile> {
  const read = <Name extends 'dictionaryRoot' | 'answersRoot' | 'salt' | 'getPool'>(functionName: Name) =>
    network.reader.readContract({ ...factoryOf(network), functionName });
  const nullIfMissing = (error: unknown): Promise<null> =>
    isRevert(error) ? Promise.resolve(null) : Promise.reject(error);
  const [dictionary, answers, salt, pool] = await Promise.all([
    read('dictionaryRoot'),
    read('answersRoot'),
    read('salt').catch(nullIfMissing),
    read('getPool').catch(nullIfMissing),
  ]);
  const edition = EDITIONS.find((each) => LIST_ROOTS[each].dictionary === dictionary);
  if (!edition) throw new UnknownListsError();
  return { edition, hasListedAnswers: LIST_ROOTS[edition].answers === answers, salt, hasPool: pool !== null };
}

/** Caches a profile, so that {@link readProfile} returns it without asking the node. */
export function cacheProfile(deployment: Deployment, profile: DeploymentProfile): void {
  const { edition, hasListedAnswers, salt, hasPool } = profile;
  profiles.set(sourceId(deployment), { edition, hasListedAnswers, salt, hasPool });
}

/** Drops a cached profile, so that {@link readProfile} asks the node again. */
export function forgetProfile(deployment: Deployment): void {
  profiles.delete(sourceId(deployment));
}

/** Returns the cached profile, or else fetches and caches it. @throws {UnknownListsError} */
export async function readProfile(network: Network): Promise<DeploymentProfile> {
  const cached = profiles.get(sourceId(network.deployment));
  if (cached) return cached;
  const profile = await fetchProfile(network);
  cacheProfile(network.deployment, profile);
  return profile;
}

/** What a deployment's contracts can do. Code outside `legacy` folders asks this, and never which release made them. */
export interface Capabilities {
  /** Games draw from a pool of decks that all players share. */
  hasPool: boolean;
  /** There is no pool, but a regular player may have a deck of their own. */
  hasOwnDecks: boolean;
  /** Only the factory, the table and the scorer order FHE tasks, so an FHE host's allow-list can admit the game. */
  hasFixedCallers: boolean;
  /** Friends can race for one word. */
  hasRaces: boolean;
  /** The relayer can record on chain that it will not serve a player. */
  hasRelayerRefusals: boolean;
  /** The factory lists its Relayed games, and each game lists the blocks that hold its events. */
  hasEventLists: boolean;
}

/** Reads what a deployment can do. It asks the node only if the profile is not cached. */
export async function readCapabilities(network: Network): Promise<Capabilities> {
  const { salt, hasPool } = await readProfile(network);
  // The factory gained its salt together with own decks, refusals and lists of events.
  const hasSalt = salt !== null;
  return {
    hasPool,
    hasOwnDecks: hasSalt && !hasPool,
    hasFixedCallers: hasPool,
    hasRaces: hasPool,
    hasRelayerRefusals: hasSalt,
    hasEventLists: hasSalt,
  };
}

/** The list of answers that drawn indexes refer to, given a profile. @throws {UnknownListsError} */
export function answersIn({ edition, hasListedAnswers }: DeploymentProfile): readonly Word[] {
  if (!hasListedAnswers) throw new UnknownListsError();
  return answersOf(edition);
}

/** Reads the list of answers that a deployment's drawn indexes refer to. @throws {UnknownListsError} */
export async function readAnswers(network: Network): Promise<readonly Word[]> {
  return answersIn(await readProfile(network));
}
