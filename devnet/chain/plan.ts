import type { Address, Hex } from 'viem';
import type { Creation, Part } from '../../lib/chain/contracts/blueprint';

/** The salt with which CREATE2 makes a contract, and the address that results. */
export interface Placement {
  salt: Hex;
  address: Address;
}

/** What to deploy: the game's contracts, and the leaves of its answer table. */
export interface Plan {
  leaves: readonly bigint[];
  /**
   * Says how to create one contract. `made` has the addresses of the contracts that were created before it. A contract
   * with no placement is made by CREATE.
   */
  creationOf(part: Part, made: Partial<Record<Part, Address>>): [Creation, Placement | undefined];
}
