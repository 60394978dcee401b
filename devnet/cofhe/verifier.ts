import { concat, type Hex, keccak256, toHex } from 'viem';
import { z } from 'zod';
import { addressSchema } from '../../lib/chain/hex';
import { COFHE_TYPES } from '../../lib/fhe/cofhe/host';
import { FHE_TYPES } from '../../lib/fhe/handle';
import { InputRefusedError, type NameInput, REFUSALS } from '../coprocessor/evaluator';
import { bytesSchema, chainIdSchema, refuse } from '../services/service';
import { zoneSchema } from './services';

/** The fields of a verification request that every version of CoFHE has. */
export const verifySchema = z.object({
  packed_list: bytesSchema,
  account_addr: addressSchema,
  security_zone: zoneSchema,
  chain_id: chainIdSchema,
});

/** Returns a function that derives each input's handle from the list's hash, the input's index and its type. */
export function nameInputs(list: Uint8Array): NameInput {
  const listHash = keccak256(list);
  return (index, type) => {
    if (!COFHE_TYPES.some((known) => known === type)) throw new InputRefusedError(REFUSALS.contents);
    const hash = keccak256(concat([listHash, toHex(index, { size: 4 })]));
    return concat([hash.slice(0, -4) as Hex, toHex(FHE_TYPES[type].code, { size: 1 }), '0x00']);
  };
}

/** Turns a refused list into HTTP 400, and rethrows any other error. */
export function refuseBadList(error: unknown): never {
  if (error instanceof InputRefusedError) refuse(400, error.message);
  throw error;
}

/** Splits a signature as CoFHE's verifier sends it, with a separate recovery id of 0 or 1. */
export const splitSignature = (signature: Hex): { signature: string; recid: number } => ({
  signature: signature.slice(0, -2),
  recid: Number.parseInt(signature.slice(-2), 16) - 27,
});
