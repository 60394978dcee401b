// What kind of deployment this is. None of it can change, so each is asked once.

import type { Hex } from 'viem';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { answersOf } from '../game/answers';
import type { Edition } from '../game/edition';
import { EDITIONS } from '../game/edition';
import type { Word } from '../game/word';
import type { Network } from './clients';
import { deploymentId } from './deployment';
import { factoryOf } from './factory';
import { isRevert } from './failures';
import { LIST_ROOTS } from './list-roots';

export interface Release {
  /** Of its dictionary. */
  edition: Edition;
  /** Undefined if its answers are not that edition's, as on a devnet with a short list. */
  answers: readonly Word[] | undefined;
  /** Null for the first release's contracts, which have no decks and no refusals either. */
  salt: Hex | null;
}

/** The deployment is from a later FHEordle, or from someone else's. */
export class UnknownListsError extends ExplainedError {
  override name = 'UnknownListsError';

  constructor() {
    super(t('This network has word lists that this version of FHEordle does not know. Update FHEordle.'));
  }
}

const known = new Map<string, Release>();

async function ask(network: Network): Promise<Release> {
  const read = <Name extends 'dictionaryRoot' | 'answersRoot' | 'salt'>(functionName: Name) =>
    network.reader.readContract({ ...factoryOf(network), functionName });
  const [dictionary, answers, salt] = await Promise.all([
    read('dictionaryRoot'),
    read('answersRoot'),
    read('salt').catch((error: unknown) => (isRevert(error) ? null : Promise.reject(error))),
  ]);
  const edition = EDITIONS.find((each) => LIST_ROOTS[each].dictionary === dictionary);
  if (!edition) throw new UnknownListsError();
  return { edition, answers: LIST_ROOTS[edition].answers === answers ? answersOf(edition) : undefined, salt };
}

/** @throws {UnknownListsError} */
export async function readRelease(network: Network): Promise<Release> {
  const id = deploymentId(network.deployment);
  const release = known.get(id) ?? (await ask(network));
  known.set(id, release);
  return release;
}

/** The list that the deployment's indexes are into. @throws {UnknownListsError} */
export async function readAnswers(network: Network): Promise<readonly Word[]> {
  const { answers } = await readRelease(network);
  if (!answers) throw new UnknownListsError();
  return answers;
}
