// Whether a deployment's contracts were made from this project's code. Getters prove nothing: any code can
// answer them. They only say which arguments to try.

import type { Address, Hex } from 'viem';
import { getContractAddress, zeroAddress } from 'viem';
import { t } from '../base/translate';
import type { Part } from '../chain/contracts/blueprint';
import { blueprintOf, CIRCUITS, PARTS } from '../chain/contracts/blueprint';
import { factoryOf } from '../chain/contracts/factory';
import { answerTableAbi } from '../chain/contracts/generated/abis';
import { LIST_ROOTS } from '../chain/contracts/generated/list-roots';
import type { FirstReleaseCode } from '../chain/contracts/legacy/first-release';
import { firstReleaseCreation, firstReleaseLeaves, looksLike } from '../chain/contracts/legacy/first-release';
import { answersIn, type DeploymentProfile, fetchProfile } from '../chain/contracts/profile';
import { layoutOf, listHash } from '../chain/contracts/table-layout';
import type { Network } from '../chain/node/clients';
import { isRevert, isRpcOutage } from '../chain/node/failures';
import type { FheNetwork } from '../fhe/host';

export interface Provenance {
  /** `unverified` is for the first release's contracts, when their creation cannot be found. */
  status: 'verified' | 'unverified' | 'refused';
  detail: string;
}

const PART_NAMES: Record<Part | 'game', string> = {
  answerTable: t('word table'),
  scorer: t('scorer'),
  factory: t('factory'),
  game: t('game'),
  permitRevoker: t('permit revoker'),
};

/** The first release's four creations are looked for in this many blocks from the deployment's first. */
const CREATION_BLOCKS = 400n;
const BLOCKS_AT_ONCE = 10n;

const ALL_CIRCUITS = Object.values(CIRCUITS).flatMap(({ table }) =>
  Object.values(CIRCUITS).map(({ scorer }) => ({ table, scorer })),
);

const VERIFIED: Provenance = {
  status: 'verified',
  detail: t(
    "The factory, the game, the word table, the scorer and the permit revoker were made from FHEordle's own code.",
  ),
};

function refusal(part: Part | 'game'): Provenance {
  const detail = t(
    "This network's $1 contract is not FHEordle's own, so it could give words away. Use another network, or update FHEordle.",
    PART_NAMES[part],
  );
  return { status: 'refused', detail };
}

type Addresses = Record<Part, Address>;

/** The first part that no candidate gets right, along with all the parts before it. */
function firstMisfit<Candidate>(
  candidates: readonly Candidate[],
  fits: (candidate: Candidate, part: Part) => boolean,
): Part | undefined {
  let left = candidates;
  return PARTS.find((part) => {
    left = left.filter((candidate) => fits(candidate, part));
    return left.length === 0;
  });
}

/** The data of the transactions that created these contracts, as far as they can be found. */
async function findCreations({ reader, deployment }: Network, addresses: Addresses): Promise<Map<string, Hex>> {
  const found = new Map<string, Hex>();
  const [first, head] = [BigInt(deployment.firstBlock), await reader.getBlockNumber()];
  const isWhole = (): boolean => PARTS.every((part) => found.has(addresses[part]));
  for (let from = first; from < first + CREATION_BLOCKS && from <= head && !isWhole(); from += BLOCKS_AT_ONCE) {
    const numbers = Array.from({ length: Number(BLOCKS_AT_ONCE) }, (_, index) => from + BigInt(index)).filter(
      (number) => number <= head,
    );
    // A node that has dropped old blocks leaves the contracts unverified.
    const read = (blockNumber: bigint) =>
      reader
        .getBlock({ blockNumber, includeTransactions: true })
        .catch((error: unknown) => (isRpcOutage(error) ? Promise.reject(error) : undefined));
    for (const { from: sender, to, nonce, input } of (await Promise.all(numbers.map(read))).flatMap(
      (block) => block?.transactions ?? [],
    )) {
      if (!to) found.set(getContractAddress({ from: sender, nonce: BigInt(nonce) }), input);
    }
  }
  return found;
}

async function traceFirstRelease(network: Network, code: FirstReleaseCode, addresses: Addresses): Promise<Provenance> {
  const codeAt = async (address: Address): Promise<Hex> => (await network.reader.getCode({ address })) ?? '0x';
  const made = { ...addresses, relayer: network.deployment.relayer ?? zeroAddress };
  const [creations, game, ...codes] = await Promise.all([
    findCreations(network, addresses),
    codeAt(getContractAddress({ from: addresses.factory, nonce: 1n })),
    ...PARTS.map((part) => codeAt(addresses[part])),
  ]);
  const misfit = firstMisfit(ALL_CIRCUITS, (circuits, part) => {
    const { contract, data } = firstReleaseCreation(code, part, circuits, made);
    return (
      looksLike(code, contract, codes[PARTS.indexOf(part)] ?? '0x') && (creations.get(addresses[part]) ?? data) === data
    );
  });
  if (misfit || !looksLike(code, 'FHEordle', game)) return refusal(misfit ?? 'game');
  if (PARTS.every((part) => creations.has(addresses[part]))) return VERIFIED;
  const detail = t(
    "These contracts are unverified. They look like the first release's, but the transactions that made them were not found near block $1, so their constants are unchecked. Play only if you trust who deployed them.",
    network.deployment.firstBlock,
  );
  return { status: 'unverified', detail };
}

/** Reads the chain, and believes its node. `release` is what it has just said, if it was asked. @throws {UnknownListsError} */
export async function checkProvenance(network: FheNetwork, release?: DeploymentProfile): Promise<Provenance> {
  const { reader, deployment } = network;
  const table = { address: deployment.contracts.answerTable, abi: answerTableAbi } as const;
  const [said, { builds, firstRelease }, scorer, loaded] = await Promise.all([
    release ?? fetchProfile(network),
    network.host.load(),
    reader.readContract({ ...factoryOf(network), functionName: 'scorer' }),
    reader.readContract({ ...table, functionName: 'listHash' }),
  ]);
  const { edition, salt } = said;
  const answers = answersIn(said);
  const addresses = { ...deployment.contracts, scorer };
  if (salt === null) {
    if (!firstRelease || edition !== 1) return refusal('factory');
    return loaded === listHash(firstReleaseLeaves())
      ? traceFirstRelease(network, firstRelease, addresses)
      : refusal('answerTable');
  }
  const { formats, leaves } = layoutOf(answers);
  const loader = await reader
    .readContract({ ...table, functionName: 'loader' })
    .catch((error: unknown) => (isRevert(error) ? zeroAddress : Promise.reject(error)));
  const choices = {
    salt,
    loader,
    relayer: deployment.relayer ?? zeroAddress,
    wordCount: answers.length,
    formats,
    roots: LIST_ROOTS[edition],
  };
  const blueprints = builds.flatMap((build) =>
    ALL_CIRCUITS.map((circuits) => blueprintOf({ ...choices, circuits }, (contract) => build[contract] ?? '0x')),
  );
  const misfit =
    loaded === listHash(leaves)
      ? firstMisfit(blueprints, (blueprint, part) => blueprint[part].address === addresses[part])
      : 'answerTable';
  return misfit ? refusal(misfit) : VERIFIED;
}
