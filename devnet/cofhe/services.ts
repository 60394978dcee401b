// Each service's default port is the one that the SDK's `localcofhe` chain expects.

import { z } from 'zod';
import type { ServiceSettings } from '../services/service';

/** The key service has a low rate limit, because it sends the CRS as 9 MB of hex. */
export const KEYS: ServiceSettings = {
  name: 'keys',
  port: 9448,
  limits: { bodyBytes: 1024, requests: 200, perSeconds: 10 },
};

/** The input verifier has a low rate limit, because checking a proof takes seconds. */
export const VERIFIER: ServiceSettings = {
  name: 'verifier',
  port: 3001,
  limits: { bodyBytes: 1024 * 1024, requests: 100, perSeconds: 60 },
};

const CODES: Record<number, string> = { 400: 'bad_request', 404: 'not_found', 429: 'overloaded' };

export const DECRYPTION: ServiceSettings = {
  name: 'decryption',
  port: 3000,
  limits: { bodyBytes: 64 * 1024, requests: 2000, perSeconds: 1 },
  errorBody: (status, message, code) => ({ error: code ?? CODES[status] ?? 'error', error_message: message }),
};

export const zoneSchema = z.literal(0, 'This network has keys for security zone 0 only');
