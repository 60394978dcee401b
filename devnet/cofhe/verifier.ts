import { concat, type Hex, keccak256, toHex } from 'viem';
import { z } from 'zod';
import { addressSchema } from '../../lib/chain/hex';
import { COFHE_TYPES } from '../../lib/fhe/cofhe/host';
import { FHE_TYPES } from '../../lib/fhe/handle';
import { InputRefusedError, type NameInput, REFUSALS } from '../coprocessor/evaluator';
import { bytesSchema, chainIdSchema, refuse } from '../services/service';
import { zoneSchema } from './services';

/** What every version's verifier is sent. */
export const verifySchema = z.object({
  packed_list: bytesSchema,
  account_addr: addressSchema,
  security_zone: zoneSchema,
  chain_id: chainIdSchema,
});

export function nameInputs(list: Uint8Array): NameInput {
  const listHash = keccak256(list);
  return (index, type) => {
    if (!COFHE_TYPES.some((known) => known === type)) throw new InputRefusedError(REFUSALS.contents);
    const hash = keccak256(concat([listHash, toHex(index, { size: 4 })]));
    return concat([hash.slice(0, -4) as Hex, toHex(FHE_TYPES[type].code, { size: 1 }), '0x00']);
  };
}

export function refuseBadList(error: unknown): never {
  if (error instanceof InputRefusedError) refuse(400, error.message);
  throw error;
}

/** A verifier sends a signature's last byte apart, counted from 0. */
export const splitSignature = (signature: Hex): { signature: string; recid: number } => ({
  signature: signature.slice(0, -2),
  recid: Number.parseInt(signature.slice(-2), 16) - 27,
});
