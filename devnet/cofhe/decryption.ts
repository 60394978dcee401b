import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context, Hono } from 'hono';
import { LRUCache } from 'lru-cache';
import nacl from 'tweetnacl';
import type { Hex } from 'viem';
import { concat, hexToBytes, parseSignature, slice, toBytes, toHex } from 'viem';
import { z } from 'zod';
import type { Handle } from '../../lib/chain/hex';
import { toHandle } from '../../lib/chain/hex';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { findTaskManager } from '../../lib/fhe/cofhe/task-manager';
import { FHE_TYPES, typeOfHandle } from '../../lib/fhe/handle';
import type { LocalChain } from '../chain/local-chain';
import type { Evaluator } from '../coprocessor/evaluator';
import { HOLD_MS } from '../coprocessor/evaluator';
import { askWithLag, configuredLagSeconds } from '../services/lag';
import { createService, readBody, refuse } from '../services/service';
import { type Permission, requireAccess } from './access';
import { DECRYPTION } from './services';
import type { Signers } from './signers';

/** The ways in which the decryption service differs between versions of CoFHE. */
export interface DecryptionVersion {
  /** The name of the request field that holds the permit. Error codes about a permit start with the same word. */
  field: 'permit' | 'acp';
  permitSchema: z.ZodType<Permission>;
  /** Whether the response carries the result. If it does not, the client fetches the result by request id. */
  answersInline: boolean;
}

interface Dependencies {
  chain: LocalChain;
  signers: Signers;
  evaluator: Evaluator;
  catchUp(): Promise<void>;
  /** Asks the ACL whether a permit opens a handle, as the service's own node sees it. */
  isAllowed(permit: Permission, handle: Handle): Promise<unknown>;
}

const requestSchema = z.looseObject({
  ct_tempkey: z
    .string()
    .regex(/^(0x)?[0-9a-f]{64}$/i, 'Expected a handle of 64 hexadecimal digits')
    .transform((hex) => toHandle(BigInt(`0x${hex.slice(-64)}`))),
  host_chain_id: z.int(),
});

/** Pads a value to 32 bytes, so that the length of a sealed answer tells nothing about the value. */
const toBytes32 = (value: bigint): Uint8Array => toBytes(value, { size: 32 });

function seal(value: bigint, sealingKey: Hex): Record<'data' | 'public_key' | 'nonce', number[]> {
  const ephemeral = nacl.box.keyPair();
  const nonce = nacl.randomBytes(nacl.box.nonceLength);
  const data = nacl.box(toBytes32(value), nonce, hexToBytes(sealingKey), ephemeral.secretKey);
  return { data: [...data], public_key: [...ephemeral.publicKey], nonce: [...nonce] };
}

/** Decrypts what the ACL allows: sealed to a permit's key for a viewer, or signed for a contract. */
export function createDecryptionService(
  { field, permitSchema, answersInline }: DecryptionVersion,
  { chain, signers, evaluator, catchUp, isAllowed }: Dependencies,
): Hono {
  // A wrong setting should fail the start, and not the first request.
  configuredLagSeconds();
  const answers = new LRUCache<string, object>({ max: 10_000, ttl: 5 * 60_000 });

  /** Parses a request, and refuses it unless its permit opens the handle or the handle is public. */
  async function authorise(context: Context, needsPermit: boolean): Promise<{ handle: Handle; permit?: Permission }> {
    const { ct_tempkey: handle, host_chain_id, [field]: given } = await readBody(context, requestSchema);
    if (host_chain_id !== DEVNET_CHAIN_ID)
      refuse(400, `This network serves chain ${DEVNET_CHAIN_ID} only.`, 'unknown_chain');
    if (!given && needsPermit) refuse(400, `Expected the field "${field}".`, `${field}_required`);
    const { data: permit, error } = permitSchema.nullish().safeParse(given);
    if (error)
      refuse(
        400,
        `The ${field} has no valid ${error.issues.map(({ path }) => path.join('.')).join(', ')}.`,
        `${field}_malformed`,
      );
    await catchUp();
    if (evaluator.status(handle) === 'unknown')
      refuse(404, `No transaction on this chain has made the handle ${handle}.`, 'ct_not_found');
    if (permit) {
      await requireAccess(field, isAllowed(permit, handle));
      return { handle, permit };
    }
    const taskManager = await findTaskManager(chain.reader);
    const isPublic = await askWithLag(chain.reader, (block) =>
      chain.reader.readContract({
        ...taskManager,
        ...block,
        functionName: 'isPubliclyAllowed',
        args: [BigInt(handle)],
      }),
    );
    if (!isPublic) refuse(403, 'No contract has made this handle public.', 'not_publicly_allowed');
    return { handle };
  }

  /**
   * Decrypts a handle and responds, or tells the client to retry if the handle is still being computed. `answer` turns
   * the value into the fields that are stored for a later fetch, and those that are sent inline.
   */
  async function respond(
    context: Context,
    handle: Handle,
    answer: (value: bigint) => Promise<{ stored: object; inline: object }>,
  ): Promise<Response> {
    await Promise.race([evaluator.hurry(handle), sleep(HOLD_MS, undefined, { ref: false })]);
    if (evaluator.status(handle) === 'computing')
      return context.body(null, 204, { 'x-cofhe-retry-reason': 'ct_not_ready' });
    const { stored, inline } = await answer(await evaluator.decrypt(handle));
    const common = { request_id: randomUUID(), encryption_type: FHE_TYPES[typeOfHandle(handle)].code };
    const status = { status: 'COMPLETED', submitted_at: new Date().toISOString(), is_succeed: true };
    answers.set(`${context.req.path}/${common.request_id}`, { ...common, ...status, ...stored });
    return context.json(answersInline ? { ...common, ...inline } : { request_id: common.request_id });
  }

  return createService(DECRYPTION)
    .post('/v2/sealoutput', async (context) => {
      const { handle, permit } = await authorise(context, true);
      assert(permit, 'A request to seal is authorised only with a permit.');
      return respond(context, handle, async (value) => {
        const sealed = seal(value, permit.sealingKey);
        return {
          stored: { sealed },
          inline: { sealed_data: sealed.data, ephemeral_public_key: sealed.public_key, nonce: sealed.nonce },
        };
      });
    })
    .post('/v2/decrypt', async (context) => {
      const { handle } = await authorise(context, false);
      return respond(context, handle, async (value) => {
        const signed = await signers.signDecryption(handle, value);
        const isRaw = answersInline && context.req.header('x-signature-v-format') !== 'evm';
        const signature = isRaw
          ? concat([slice(signed, 0, 64), toHex(parseSignature(signed).yParity, { size: 1 })])
          : signed;
        const fields = { decrypted: [...toBytes32(value)], signature };
        return { stored: fields, inline: fields };
      });
    })
    .on('GET', ['/v2/sealoutput/:id', '/v2/decrypt/:id'], (context) =>
      context.json(
        answers.get(context.req.path) ?? refuse(404, 'This request is unknown or has expired. Send it again.'),
      ),
    );
}
