import type { Address, Hex } from 'viem';
import { concat, encodeAbiParameters, getCreate2Address, parseAbiParameters } from 'viem';
import type { BucketFormat } from './table-layout';

// A deployment's contracts are made by CREATE2, so each address commits to the contract's code and arguments.
// Deploying and verifying both work the addresses out here.

/** The deterministic deployment proxy, which nearly every chain has. It takes a salt and then creation code. */
export const CREATE2_PROXY: Address = '0x4e59b44847b379578588920cA78FbF26c0B4956C';

/** The names of the contracts that hold a deployment's two FHE circuits: the word table and the scorer. */
export interface Circuits {
  table: string;
  scorer: string;
}

/** The pairs of circuits that a deployment can choose from. */
export const CIRCUITS = {
  leanest: { table: 'AnswerTable', scorer: 'PackedScorer' },
  fastest: { table: 'FastAnswerTable', scorer: 'MatchingScorer' },
} as const satisfies Record<string, Circuits>;

/** The name of every contract that a deployment can have. */
export const DEPLOYED_CONTRACTS: readonly string[] = [
  ...Object.values(CIRCUITS).flatMap(Object.values),
  'FHEordle',
  'FHEordleFactory',
  'PermitRevoker',
];

/**
 * The contracts whose addresses identify a deployment. The game's contract is not among them, because the factory's
 * address commits to it.
 */
export const PARTS = ['answerTable', 'scorer', 'factory', 'permitRevoker'] as const;

/** One of {@link PARTS}. */
export type Part = (typeof PARTS)[number];

/** A build of the contracts for one FHE host, as creation code by contract name. */
export type Build = Readonly<Record<string, Hex>>;

/** One contract to create. */
export interface Creation {
  contract: string;
  /** The contract's creation code, followed by its constructor's arguments. */
  data: Hex;
  /** The constructor's arguments alone, ABI-encoded. */
  args: Hex;
}

/** Everything that decides a deployment's addresses, apart from the contracts' code. */
export interface DeploymentParameters {
  circuits: Circuits;
  salt: Hex;
  /** The account that loads the words into the table. */
  loader: Address;
  /** The relayer's account, or the zero address if the deployment has no relayer. */
  relayer: Address;
  wordCount: number;
  formats: readonly BucketFormat[];
  roots: { answers: Hex; dictionary: Hex };
}

/** How to create a contract, and the address that it will have. */
export type PlacedCreation = Creation & { address: Address };

/** How to create each contract of a deployment. */
export type Blueprint = Record<Part | 'game', PlacedCreation>;

/** Appends a constructor's arguments to creation code. `types` lists their Solidity types. */
export function creationOf(contract: string, code: Hex, types = '', values: readonly unknown[] = []): Creation {
  const args = types ? encodeAbiParameters(parseAbiParameters(types), values) : '0x';
  return { contract, args, data: concat([code, args]) };
}

/** Works out every contract's creation data and CREATE2 address. `codeOf` gives a contract's creation code. */
export function blueprintOf(
  parameters: DeploymentParameters,
  codeOf: (contract: string) => Hex | undefined,
): Blueprint {
  const { circuits, salt, loader, relayer, wordCount, formats, roots } = parameters;
  function withAddress(contract: string, types?: string, values?: unknown[]): PlacedCreation {
    const creation = creationOf(contract, codeOf(contract) ?? '0x', types, values);
    return { ...creation, address: getCreate2Address({ from: CREATE2_PROXY, salt, bytecode: creation.data }) };
  }
  const answerTable = withAddress(circuits.table, 'uint16, (uint8 width, uint8 rotation)[], address', [
    wordCount,
    formats,
    loader,
  ]);
  const scorer = withAddress(circuits.scorer);
  const game = withAddress('FHEordle', 'address', [scorer.address]);
  const factory = withAddress('FHEordleFactory', 'address, address, bytes32, bytes32, address, bytes32, address', [
    answerTable.address,
    scorer.address,
    roots.answers,
    roots.dictionary,
    relayer,
    salt,
    game.address,
  ]);
  return { answerTable, scorer, game, factory, permitRevoker: withAddress('PermitRevoker') };
}
