// Checks whether a deployment's contracts were made from this project's code. A contract's getters prove nothing,
// because any code can answer them. They only say which constructor arguments to try in the CREATE2 addresses.

import { zeroAddress } from 'viem';
import { type Blueprint, blueprintOf, PARTS, type Part } from '../chain/contracts/blueprint';
import { factoryOf } from '../chain/contracts/factory';
import { answerTableAbi } from '../chain/contracts/generated/abis';
import { LIST_ROOTS } from '../chain/contracts/generated/list-roots';
import { answersIn, type DeploymentProfile, fetchProfile } from '../chain/contracts/profile';
import { layoutOf, listHash } from '../chain/contracts/table-layout';
import { isRevert } from '../chain/node/failures';
import type { FheNetwork } from '../fhe/host';
import { ALL_CIRCUITS, firstMismatchedPart } from './candidates';
import { traceFirstRelease } from './legacy/trace-first-release';
import { type Provenance, refusal, VERIFIED } from './provenance-verdicts';

export type { Provenance };

/**
 * Compares a deployment's contracts with this project's builds. It trusts the node to report the chain truthfully.
 * Pass `knownProfile` if the node has just been asked for the profile.
 * @throws {UnknownListsError}
 */
export async function checkProvenance(network: FheNetwork, knownProfile?: DeploymentProfile): Promise<Provenance> {
  const { reader, deployment } = network;
  const table = { address: deployment.contracts.answerTable, abi: answerTableAbi } as const;
  const [profile, hostCode, scorer, tableHash] = await Promise.all([
    knownProfile ?? fetchProfile(network),
    network.host.load(),
    reader.readContract({ ...factoryOf(network), functionName: 'scorer' }),
    reader.readContract({ ...table, functionName: 'listHash' }),
  ]);
  const { edition, salt } = profile;
  const answers = answersIn(profile);
  const addresses = { ...deployment.contracts, scorer };
  // Without a salt there are no CREATE2 addresses to work out.
  if (salt === null) return traceFirstRelease(network, hostCode.legacyCode, { addresses, edition, tableHash });

  const { formats, leaves } = layoutOf(answers);
  const loader = await reader
    .readContract({ ...table, functionName: 'loader' })
    .catch((error: unknown) => (isRevert(error) ? zeroAddress : Promise.reject(error)));
  const parameters = {
    salt,
    loader,
    relayer: deployment.relayer ?? zeroAddress,
    wordCount: answers.length,
    formats,
    roots: LIST_ROOTS[edition],
  };
  if (tableHash !== listHash(leaves)) return refusal('answerTable');

  const matches = (blueprint: Blueprint, part: Part): boolean => blueprint[part].address === addresses[part];
  const tried: Blueprint[] = [];
  // Hashing the contracts' code is slow on a phone, so the newest build comes first, and a match ends the search.
  for (const build of hostCode.builds.toReversed()) {
    for (const circuits of ALL_CIRCUITS) {
      const blueprint = blueprintOf({ ...parameters, circuits }, (contract) => build[contract]);
      if (PARTS.every((part) => matches(blueprint, part))) return VERIFIED;
      tried.push(blueprint);
    }
  }
  const mismatch = firstMismatchedPart(tried, matches);
  if (!mismatch) throw new Error('A blueprint matches every part, though none did before.');
  return refusal(mismatch);
}
