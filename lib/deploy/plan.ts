import type { Address, Hex } from 'viem';
import type { Blueprint } from '../chain/contracts/blueprint';

/** What to deploy: the game's contracts, the salt with which CREATE2 makes them, and the leaves of the answer table. */
export interface Plan {
  contracts: Blueprint;
  salt: Hex;
  leaves: readonly bigint[];
}

/** The addresses of the only contracts of the game that order FHE tasks, for an FHE host's allow-list. */
export function taskCallersOf({ contracts: { answerTable, scorer, factory } }: Plan): Address[] {
  return [answerTable.address, scorer.address, factory.address];
}
