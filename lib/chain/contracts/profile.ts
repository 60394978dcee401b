// What kind of deployment this is. None of it can change, but a node can lie, so an answer serves only its own URLs.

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

export interface DeploymentProfile {
  /** Of its dictionary. */
  edition: Edition;
  /** False if its answers are not that edition's, as on a devnet with a short list. */
  hasListedAnswers: boolean;
  /** Null for the first release's contracts, which have no decks and no refusals either. */
  salt: Hex | null;
}

/** The deployment is from a later FHEordle, or from someone else's. */
export class UnknownListsError extends NodeVerdictError {
  override name = 'UnknownListsError';

  constructor() {
    super(t('This network has word lists that this version of FHEordle does not know. Update FHEordle.'));
  }
}

const known = new LRUCache<string, DeploymentProfile>({ max: 32 });

/** What the node says now. Nothing is kept. @throws {UnknownListsError} */
export async function fetchProfile(network: Network): Promise<DeploymentProfile> {
  const read = <Name extends 'dictionaryRoot' | 'answersRoot' | 'salt'>(functionName: Name) =>
    network.reader.readContract({ ...factoryOf(network), functionName });
  const [dictionary, answers, salt] = await Promise.all([
    read('dictionaryRoot'),
    read('answersRoot'),
    read('salt').catch((error: unknown) => (isRevert(error) ? null : Promise.reject(error))),
  ]);
  const edition = EDITIONS.find((each) => LIST_ROOTS[each].dictionary === dictionary);
  if (!edition) throw new UnknownListsError();
  return { edition, hasListedAnswers: LIST_ROOTS[edition].answers === answers, salt };
}

/** Has {@link readProfile} give this release, without asking. */
export function cacheProfile(deployment: Deployment, { edition, hasListedAnswers, salt }: DeploymentProfile): void {
  known.set(sourceId(deployment), { edition, hasListedAnswers, salt });
}

/** Has {@link readProfile} ask again. */
export function forgetProfile(deployment: Deployment): void {
  known.delete(sourceId(deployment));
}

/** Asks the node once, and keeps its answer. @throws {UnknownListsError} */
export async function readProfile(network: Network): Promise<DeploymentProfile> {
  const kept = known.get(sourceId(network.deployment));
  if (kept) return kept;
  const release = await fetchProfile(network);
  cacheProfile(network.deployment, release);
  return release;
}

/** What a deployment's contracts can do. Code outside `legacy` folders asks this, and never which release made them. */
export interface Capabilities {
  /** A regular player can draw from a deck of their own. */
  hasDecks: boolean;
  /** The relayer can record on chain that it will not serve a player. */
  hasRelayerRefusals: boolean;
  /** The factory lists its Relayed games, and each game lists the blocks that hold its events. */
  hasEventLists: boolean;
}

/** What a deployment can do. It asks the node only if {@link readProfile} would. */
export async function readCapabilities(network: Network): Promise<Capabilities> {
  // The factory gained its salt together with all three of these.
  const hasSalt = (await readProfile(network)).salt !== null;
  return { hasDecks: hasSalt, hasRelayerRefusals: hasSalt, hasEventLists: hasSalt };
}

/** The list that a release's indexes are into. @throws {UnknownListsError} */
export function answersIn({ edition, hasListedAnswers }: DeploymentProfile): readonly Word[] {
  if (!hasListedAnswers) throw new UnknownListsError();
  return answersOf(edition);
}

/** The list that the deployment's indexes are into. @throws {UnknownListsError} */
export async function readAnswers(network: Network): Promise<readonly Word[]> {
  return answersIn(await readProfile(network));
}
