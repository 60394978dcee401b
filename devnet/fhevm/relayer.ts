// Imitates Zama's relayer, and the coprocessor and the KMS behind it.

import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context, Hono } from 'hono';
import { LRUCache } from 'lru-cache';
import type { PublicClient } from 'viem';
import { keccak256 } from 'viem';
import { z } from 'zod';
import { addressSchema, type Handle, hexSchema } from '../../lib/chain/hex';
import { MAX_PROOF_BITS } from '../../lib/fhe/handle';
import { type Evaluator, HOLD_MS, InputRefusedError } from '../coprocessor/evaluator';
import { configuredLagSeconds } from '../services/lag';
import { bytesSchema, createService, readBody, refuse, type ServiceSettings } from '../services/service';
import {
  chainSchema,
  checkAllowed,
  checkGrant,
  checkPublic,
  delegatedSchema,
  publicSchema,
  type UserRequest,
  userSchema,
} from './access';
import { verifyInputs } from './inputs';
import { signcrypt, signPublicDecryption } from './kms';
import type { Signers } from './signers';

const LABELS: Record<number, string> = {
  404: 'not_found',
  429: 'rate_limited',
  500: 'internal_server_error',
  503: 'gateway_not_reachable',
};

export const ZAMA: ServiceSettings = {
  name: 'zama',
  port: 3002,
  limits: { bodyBytes: 1024 * 1024, requests: 2000, perSeconds: 1 },
  // Zama's SDK polls at the pace that this header gives, and at a slower one of its own if it cannot read it.
  exposedHeaders: ['Retry-After'],
  errorBody: (status, message, code) => ({
    status: 'failed',
    requestId: randomUUID(),
    error: { label: code ?? LABELS[status] ?? 'request_error', message, details: [] },
  }),
};

/** Proofs are checked one at a time, and this many may wait. */
const MAX_QUEUED_PROOFS = 8;

const inputSchema = z.object({
  ciphertextWithInputVerification: bytesSchema,
  contractAddress: addressSchema,
  userAddress: addressSchema,
  contractChainId: chainSchema,
  extraData: hexSchema,
});

interface Dependencies {
  reader: PublicClient;
  signers: Signers;
  evaluator: Evaluator;
  catchUp(): Promise<void>;
}

/** Serves keys, input proofs and decryptions. A proof or a decryption becomes a job, which the client polls. */
export function createRelayerService({ reader, signers, evaluator, catchUp }: Dependencies): Hono {
  // A wrong setting should fail the start, and not the first request.
  configuredLagSeconds();
  const jobs = new LRUCache<string, Promise<object>>({ max: 10_000, ttl: 15 * 60_000 });
  let waiting = 0;

  const queued = (context: Context, result?: object): Response =>
    context.json({ status: 'queued', requestId: randomUUID(), result }, 202, { 'Retry-After': '1' });

  function startJob(context: Context, work: Promise<object>): Response {
    const jobId = randomUUID();
    // A failure is reported when the client polls for the job.
    work.catch(() => undefined);
    jobs.set(`${context.req.path}/${jobId}`, work);
    return queued(context, { jobId });
  }

  /** The check of the ACL is a part of the job, so a client learns of a denial only when it polls. */
  async function decrypt(handles: readonly Handle[], aclCheck: Promise<void>): Promise<bigint[]> {
    await aclCheck;
    await catchUp();
    return Promise.all(handles.map((handle) => evaluator.decrypt(handle)));
  }

  async function decryptForUser(context: Context, request: UserRequest): Promise<Response> {
    await checkGrant(reader, request);
    const handles = request.handleContractPairs.map(({ handle }) => handle);
    // Zama's older SDK expects no extra data to be signed, and names itself in a header.
    const extraData = context.req.header('ZAMA-SDK-NAME') === '@zama-fhe/relayer-sdk' ? '0x' : request.extraData;
    return startJob(
      context,
      decrypt(handles, checkAllowed(reader, request)).then((values) =>
        signcrypt(signers.kms, { handles, values, extraData }, request.user, request.publicKey),
      ),
    );
  }

  const keys = { 'public-key': evaluator.publicKeys.publicKey, crs: evaluator.publicKeys.crs };
  const keyId = keccak256(keys['public-key']).slice(2, 18);
  return createService(ZAMA)
    .get('/v2/keyurl', (context) => {
      const sourceOf = (name: keyof typeof keys): object => ({
        dataId: `${name}-${keyId}`,
        urls: [new URL(`/keys/${name}`, context.req.url).href],
      });
      return context.json({
        response: {
          fheKeyInfo: [{ fhePublicKey: sourceOf('public-key') }],
          crs: { [MAX_PROOF_BITS]: sourceOf('crs') },
        },
      });
    })
    .get('/keys/:name{public-key|crs}', (context) =>
      context.body(new Uint8Array(keys[context.req.param('name') as keyof typeof keys])),
    )
    .post('/v2/input-proof', async (context) => {
      const {
        ciphertextWithInputVerification: list,
        userAddress: account,
        contractAddress: contract,
        extraData,
      } = await readBody(context, inputSchema);
      if (waiting >= MAX_QUEUED_PROOFS) {
        context.header('Retry-After', '3');
        refuse(429, 'The coprocessor is busy. Try again shortly.', 'protocol_overload');
      }
      waiting++;
      const verdict = verifyInputs(evaluator, signers, { list, account, contract }, extraData).then(
        (signed) => ({ accepted: true, ...signed }),
        (error: unknown) =>
          error instanceof InputRefusedError ? { accepted: false, extraData } : Promise.reject(error),
      );
      return startJob(
        context,
        verdict.finally(() => waiting--),
      );
    })
    .post('/v2/public-decrypt', async (context) => {
      const { ciphertextHandles: handles, extraData } = await readBody(context, publicSchema);
      return startJob(
        context,
        decrypt(handles, checkPublic(reader, handles)).then((values) =>
          signPublicDecryption(signers.kms, { handles, values, extraData }),
        ),
      );
    })
    .post('/v2/user-decrypt', async (context) => decryptForUser(context, await readBody(context, userSchema)))
    .post('/v2/delegated-user-decrypt', async (context) =>
      decryptForUser(context, await readBody(context, delegatedSchema)),
    )
    .get('/v2/:operation/:id', async (context) => {
      const job = jobs.get(context.req.path) ?? refuse(404, 'This job is unknown or has expired. Send it again.');
      const result = await Promise.race([job, sleep(HOLD_MS, undefined, { ref: false })]);
      return result ? context.json({ status: 'succeeded', requestId: randomUUID(), result }) : queued(context);
    });
}
