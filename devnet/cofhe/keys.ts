import type { Hono } from 'hono';
import { z } from 'zod';
import type { Evaluator } from '../coprocessor/evaluator';
import { createService, readBody } from '../services/service';
import { KEYS, zoneSchema } from './services';

const requestSchema = z.object({ securityZone: zoneSchema.optional() });

/** Serves the network's public key and the CRS for proofs. */
export function createKeyService({ publicKeys }: Evaluator): Hono {
  const service = createService(KEYS);
  for (const [route, field] of [
    ['/GetNetworkPublicKey', 'publicKey'],
    ['/GetCrs', 'crs'],
  ] as const) {
    service.post(route, async (context) => {
      await readBody(context, requestSchema);
      return context.json({ securityZone: 0, [field]: `0x${Buffer.from(publicKeys[field]).toString('hex')}` });
    });
  }
  return service;
}
