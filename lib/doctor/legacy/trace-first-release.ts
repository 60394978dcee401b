// The first release made its contracts by plain CREATE, so their addresses say nothing about their code. They are
// checked by their runtime code, and by the transactions that created them.

import type { Address, Hex } from 'viem';
import { getContractAddress, zeroAddress } from 'viem';
import { t } from '../../base/translate';
import { PARTS, type Part } from '../../chain/contracts/blueprint';
import type { FirstReleaseCode } from '../../chain/contracts/legacy/first-release';
import {
  firstReleaseCreation,
  firstReleaseLeaves,
  matchesRuntimeCode,
} from '../../chain/contracts/legacy/first-release';
import { listHash } from '../../chain/contracts/table-layout';
import type { Network } from '../../chain/node/clients';
import { isRpcOutage } from '../../chain/node/failures';
import type { Edition } from '../../game/edition';
import { ALL_CIRCUITS, firstMismatchedPart } from '../candidates';
import { type Provenance, refusal, VERIFIED } from '../provenance-verdicts';

/** The creating transactions are looked for in this many blocks, starting at the deployment's first block. */
const CREATION_BLOCKS = 400n;
const BLOCKS_AT_ONCE = 10n;

type Addresses = Record<Part, Address>;

/** What a node has said about a deployment. */
interface ReportedContracts {
  addresses: Addresses;
  edition: Edition;
  /** The word table's `listHash`. */
  tableHash: Hex;
}

/** Finds the data of the transactions that created these contracts, by address. Some may be missing. */
async function findCreations({ reader, deployment }: Network, addresses: Addresses): Promise<Map<string, Hex>> {
  const found = new Map<string, Hex>();
  const first = BigInt(deployment.firstBlock);
  const head = await reader.getBlockNumber();
  const hasFoundAll = (): boolean => PARTS.every((part) => found.has(addresses[part]));
  // A node that has dropped old blocks leaves the contracts unverified.
  const readBlock = (blockNumber: bigint) =>
    reader
      .getBlock({ blockNumber, includeTransactions: true })
      .catch((error: unknown) => (isRpcOutage(error) ? Promise.reject(error) : undefined));
  for (let from = first; from < first + CREATION_BLOCKS && from <= head && !hasFoundAll(); from += BLOCKS_AT_ONCE) {
    const numbers = Array.from({ length: Number(BLOCKS_AT_ONCE) }, (_, index) => from + BigInt(index));
    const blocks = await Promise.all(numbers.filter((number) => number <= head).map(readBlock));
    for (const { from: sender, to, nonce, input } of blocks.flatMap((block) => block?.transactions ?? [])) {
      if (!to) found.set(getContractAddress({ from: sender, nonce: BigInt(nonce) }), input);
    }
  }
  return found;
}

/**
 * Checks a deployment whose factory has no salt against the first release's code. `code` is undefined on an FHE host
 * that the first release did not run on.
 */
export async function traceFirstRelease(
  network: Network,
  code: FirstReleaseCode | undefined,
  { addresses, edition, tableHash }: ReportedContracts,
): Promise<Provenance> {
  if (!code || edition !== 1) return refusal('factory');
  if (tableHash !== listHash(firstReleaseLeaves())) return refusal('answerTable');

  const codeAt = async (address: Address): Promise<Hex> => (await network.reader.getCode({ address })) ?? '0x';
  const made = { ...addresses, relayer: network.deployment.relayer ?? zeroAddress };
  const [creations, game, ...codes] = await Promise.all([
    findCreations(network, addresses),
    codeAt(getContractAddress({ from: addresses.factory, nonce: 1n })),
    ...PARTS.map((part) => codeAt(addresses[part])),
  ]);
  const mismatch = firstMismatchedPart(ALL_CIRCUITS, (circuits, part) => {
    const { contract, data } = firstReleaseCreation(code, part, circuits, made);
    const sent = creations.get(addresses[part]);
    return (
      matchesRuntimeCode(code, contract, codes[PARTS.indexOf(part)] ?? '0x') && (sent === undefined || sent === data)
    );
  });
  if (mismatch) return refusal(mismatch);
  if (!matchesRuntimeCode(code, 'FHEordle', game)) return refusal('game');
  if (PARTS.every((part) => creations.has(addresses[part]))) return VERIFIED;
  const detail = t(
    "These contracts are unverified. They look like the first release's, but the transactions that made them were not found near block $1, so their constants are unchecked. Play only if you trust who deployed them.",
    network.deployment.firstBlock,
  );
  return { status: 'unverified', detail };
}
