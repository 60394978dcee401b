import { type Address, concat, type Hex, slice, toHex } from 'viem';
import type { Handle } from '../../chain/hex';
import { FHE_TYPES } from '../handle';
import type { CofheVersion } from './version';

/** The handle of the random `euint128` that a contract gets for a seed. It ends with its type and its security zone. */
export const randomHandle = (version: CofheVersion, caller: Address, seed: Hex): Handle =>
  concat([slice(version.randomHash(caller, seed), 0, 30), toHex(FHE_TYPES.uint128.code, { size: 1 }), '0x00']);
