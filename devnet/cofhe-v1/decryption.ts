import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context, Hono } from 'hono';
import { LRUCache } from 'lru-cache';
import nacl from 'tweetnacl';
import { hexToBytes, toBytes } from 'viem';
import { z } from 'zod';
import type { Handle } from '../../lib/chain/hex';
import { FHE_TYPES, toHandle, typeOfHandle } from '../../lib/fhe/handle';
import type { Evaluator } from '../coprocessor/evaluator';
import { chainIdSchema, createService, readBody, refuse } from '../services/service';
import type { AccessList } from './access';
import { checkAccess, type Permission, permissionSchema } from './access';
import { DECRYPTION } from './services';
import type { Signers } from './signers';

/** The SDK sleeps a second after each 204. Holding its request open has it answered the moment that the value is there. */
const HOLD_MS = 3000;

const decryptSchema = z.object({
  ct_tempkey: z
    .string()
    .regex(/^(0x)?[0-9a-f]{64}$/i, 'Expected a handle of 64 hexadecimal digits')
    .transform((hex) => toHandle(BigInt(`0x${hex.slice(-64)}`))),
  host_chain_id: chainIdSchema,
  permit: permissionSchema.optional(),
});

const sealSchema = decryptSchema.required({ permit: true });

/** Always 32 bytes, so that the length of a sealed answer tells nothing about its value. */
const toWord = (value: bigint): Uint8Array => toBytes(value, { size: 32 });

function seal(value: bigint, { sealingKey }: Permission): object {
  const ephemeral = nacl.box.keyPair();
  const nonce = nacl.randomBytes(nacl.box.nonceLength);
  const data = nacl.box(toWord(value), nonce, hexToBytes(sealingKey), ephemeral.secretKey);
  return { sealed: { data: [...data], public_key: [...ephemeral.publicKey], nonce: [...nonce] } };
}

/** Decrypts what the ACL allows: sealed to a permit's key for a viewer, or signed for a contract. */
export function createDecryptionService(
  list: AccessList,
  signers: Signers,
  evaluator: Evaluator,
  catchUp: () => Promise<void>,
): Hono {
  const answers = new LRUCache<string, object>({ max: 10_000, ttl: 5 * 60_000 });

  async function submit(
    context: Context,
    { ct_tempkey: handle, permit }: { ct_tempkey: Handle; permit?: Permission },
    answer: (value: bigint) => object | Promise<object>,
  ): Promise<Response> {
    await catchUp();
    if (evaluator.status(handle) === 'unknown')
      refuse(404, `No transaction on this chain has made the handle ${handle}.`);
    await checkAccess(list, handle, permit);
    await Promise.race([evaluator.hurry(handle), sleep(HOLD_MS, undefined, { ref: false })]);
    if (evaluator.status(handle) === 'computing') return context.body(null, 204);

    const id = randomUUID();
    answers.set(`${context.req.path}/${id}`, {
      request_id: id,
      status: 'COMPLETED',
      submitted_at: new Date().toISOString(),
      is_succeed: true,
      encryption_type: FHE_TYPES[typeOfHandle(handle)].code,
      ...(await answer(await evaluator.decrypt(handle))),
    });
    return context.json({ request_id: id });
  }

  return createService(DECRYPTION)
    .post('/v2/sealoutput', async (context) => {
      const request = await readBody(context, sealSchema);
      return submit(context, request, (value) => seal(value, request.permit));
    })
    .post('/v2/decrypt', async (context) => {
      const request = await readBody(context, decryptSchema);
      return submit(context, request, async (value) => ({
        decrypted: [...toWord(value)],
        signature: await signers.signDecryption(request.ct_tempkey, value),
      }));
    })
    .on('GET', ['/v2/sealoutput/:id', '/v2/decrypt/:id'], (context) =>
      context.json(
        answers.get(context.req.path) ?? refuse(404, 'This request is unknown or has expired. Send it again.'),
      ),
    );
}
