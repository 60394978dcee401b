// Checks whether a deployment's contracts were made from this project's code. A contract's getters prove nothing,
// because any code can answer them. They only say which constructor arguments to try in the CREATE2 addresses.

import { zeroAddress } from 'viem';
import { allInOrder } from '../base/all-in-order';
import { blueprintOf, CIRCUITS, type Circuits, PARTS } from '../chain/contracts/blueprint';
import { factoryOf } from '../chain/contracts/factory';
import { answerTableAbi } from '../chain/contracts/generated/abis';
import { LIST_ROOTS } from '../chain/contracts/generated/list-roots';
import { answersIn, type DeploymentProfile, fetchProfile } from '../chain/contracts/profile';
import { layoutOf, listHash } from '../chain/contracts/table-layout';
import { isRevert } from '../chain/node/failures';
import type { FheNetwork } from '../fhe/host';
import { type Provenance, refusal, VERIFIED } from './provenance-verdicts';

export type { Provenance };

/** A deployment does not say how it was built, so it is compared with every pairing of a word table and a scorer. */
const ALL_CIRCUITS: readonly Circuits[] = Object.values(CIRCUITS).flatMap(({ table }) =>
  Object.values(CIRCUITS).map(({ scorer }) => ({ table, scorer })),
);

/**
 * Compares a deployment's contracts with this project's build. It trusts the node to report the chain truthfully.
 * Pass `askedProfile` if the node has just been asked for the profile.
 * @throws {UnknownListsError}
 */
export async function checkProvenance(
  network: FheNetwork,
  askedProfile: DeploymentProfile | Promise<DeploymentProfile> = fetchProfile(network),
): Promise<Provenance> {
  const { reader, deployment } = network;
  const table = { address: deployment.contracts.answerTable, abi: answerTableAbi } as const;
  const [profile, [hostCode, scorer, tableHash, loader]] = await allInOrder(
    askedProfile,
    Promise.all([
      network.host.load(),
      reader.readContract({ ...factoryOf(network), functionName: 'scorer' }),
      reader.readContract({ ...table, functionName: 'listHash' }),
      reader
        .readContract({ ...table, functionName: 'loader' })
        .catch((error: unknown) => (isRevert(error) ? zeroAddress : Promise.reject(error))),
    ]),
  );
  const { salt } = profile;
  const answers = answersIn(profile);
  const addresses = { ...deployment.contracts, scorer };

  const { formats, leaves } = layoutOf(answers);
  const parameters = {
    salt,
    loader,
    relayer: deployment.relayer ?? zeroAddress,
    wordCount: answers.length,
    formats,
    roots: LIST_ROOTS,
  };
  if (tableHash !== listHash(leaves)) return refusal('answerTable');

  // The refusal names the first part at which the closest pairing differs.
  let mostMatched = 0;
  for (const circuits of ALL_CIRCUITS) {
    const blueprint = blueprintOf({ ...parameters, circuits }, (contract) => hostCode.build[contract]);
    const matched = PARTS.findIndex((part) => blueprint[part].address !== addresses[part]);
    if (matched < 0) return VERIFIED;
    mostMatched = Math.max(mostMatched, matched);
  }
  return refusal(PARTS[mostMatched] ?? 'answerTable');
}
