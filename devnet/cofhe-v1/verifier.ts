import type { Hono } from 'hono';
import { encodePacked, hexToBytes, parseSignature } from 'viem';
import { z } from 'zod';
import { addressSchema } from '../../lib/chain/hex';
import { type Evaluator, InputRefusedError } from '../coprocessor/evaluator';
import { chainIdSchema, createService, readBody, refuse } from '../services/service';
import { VERIFIER, zoneSchema } from './services';
import type { Signers } from './signers';

const requestSchema = z.object({
  packed_list: z
    .string()
    .transform((hex) => hex.replace(/^0x/, ''))
    .refine((hex) => /^[0-9a-f]+$/i.test(hex) && hex.length % 2 === 0, 'Expected hexadecimal bytes'),
  account_addr: addressSchema,
  security_zone: zoneSchema,
  chain_id: chainIdSchema,
});

/** Verifies proofs of encryption, and signs each input for the account that made it. */
export function createVerifierService(evaluator: Evaluator, signers: Signers): Hono {
  return createService(VERIFIER).post('/verify', async (context) => {
    const { packed_list, account_addr, security_zone, chain_id } = await readBody(context, requestSchema);
    // The prover hashed these in, so the proof fails for any other account, zone or chain.
    const metadata = encodePacked(['uint8', 'address', 'uint256'], [security_zone, account_addr, BigInt(chain_id)]);
    const handles = await evaluator
      .admit(Buffer.from(packed_list, 'hex'), hexToBytes(metadata))
      .catch((error: unknown) => {
        if (error instanceof InputRefusedError) refuse(400, error.message);
        throw error;
      });
    const data = await Promise.all(
      handles.map(async (handle) => {
        const signature = await signers.signInput(handle, account_addr);
        return { ct_hash: handle, signature: signature.slice(0, -2), recid: parseSignature(signature).yParity };
      }),
    );
    return context.json({ status: 'success', data });
  });
}
