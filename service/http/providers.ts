// How each provider asks whether to sponsor an operation. Both formats are from the providers' documentation.

import { timingSafeEqual } from 'node:crypto';
import { pimlicoWebhookVerifier } from '@pimlico/webhook/_cjs/index.js';
import type { HonoRequest } from 'hono';
import { sha256, stringToBytes } from 'viem';
import { z } from 'zod';
import { addressSchema } from '../../lib/chain/hex';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { type Operation, operationSchema, quantitySchema } from '../sponsor/operation';

/** What a provider asks about. */
export interface Question {
  operation: Operation;
  chainId: bigint;
}

/** One provider's webhook. */
export interface Provider {
  path: string;
  /** Whether a request comes from the provider. */
  isGenuine(request: HonoRequest, body: string): boolean;
  /** Reads a request's body, and throws if it is not understood. Returns null for one that only reports an event. */
  read(body: unknown): Question | null;
  /** The body of the answer. */
  answer(pays: boolean): object;
}

const PIMLICO_REQUEST = 'user_operation.sponsorship.requested';

const pimlicoSchema = z.object({
  data: z.object({
    object: z.object({
      userOperation: operationSchema,
      chainId: quantitySchema,
      entryPoint: addressSchema.refine((address) => address === ENTRY_POINT.address),
    }),
  }),
});

/** Pimlico signs each request with the policy's secret. Its own library checks that, and refuses one that is old. */
export function pimlico(secret: string): Provider {
  const verify = pimlicoWebhookVerifier(secret);
  return {
    path: '/webhooks/pimlico',
    isGenuine(request, body) {
      try {
        return Boolean(verify(request.header(), body));
      } catch {
        return false;
      }
    },
    read(body) {
      if (z.object({ type: z.string() }).parse(body).type !== PIMLICO_REQUEST) return null;
      const { userOperation, chainId } = pimlicoSchema.parse(body).data.object;
      return { operation: userOperation, chainId };
    },
    answer: (pays) => ({ sponsor: pays }),
  };
}

const alchemySchema = z.object({ userOperation: operationSchema, chainId: quantitySchema });

const digestOf = (text: string): Uint8Array => sha256(stringToBytes(text), 'bytes');

/** Alchemy signs nothing, so its URL ends with a token that only it and the operator know. */
export function alchemy(token: string): Provider {
  return {
    path: '/webhooks/alchemy/:token',
    isGenuine: (request) => timingSafeEqual(digestOf(request.param('token') ?? ''), digestOf(token)),
    read(body) {
      const { userOperation, chainId } = alchemySchema.parse(body);
      return { operation: userOperation, chainId };
    },
    answer: (pays) => ({ approved: pays }),
  };
}
