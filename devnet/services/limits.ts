import type { ServiceName } from './port-settings';

export interface Limits {
  bodyBytes: number;
  /** For all clients together, since all come from this machine. Each call of an RPC batch counts. */
  requests: number;
  perSeconds: number;
}

/** Past these a service refuses at once, with 413 or 429. Each states its own at `GET /limits`. */
export const LIMITS: Record<ServiceName, Limits> = {
  rpc: { bodyBytes: 1024 * 1024, requests: 5000, perSeconds: 1 },
  // The CRS is 9 MB of hex.
  keys: { bodyBytes: 1024, requests: 200, perSeconds: 10 },
  // Checking a proof takes seconds.
  verifier: { bodyBytes: 1024 * 1024, requests: 100, perSeconds: 60 },
  decryption: { bodyBytes: 64 * 1024, requests: 2000, perSeconds: 1 },
};
