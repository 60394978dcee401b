import { z } from 'zod';
import { poll } from '../../base/retry';
import { hexSchema, toHandle } from '../../chain/hex';
import { encryptionFailures, MissingRouteError, ProofRefusedError } from '../errors';

/** A busy verifier is waited for this long, since giving up would waste the proof. */
const BUSY_TIMEOUT_MS = 60_000;

/** The verifier lets no web page read its `Retry-After` header, so the wait is fixed, as it is in Fhenix's SDK. */
const BUSY_WAIT_MS = 1000;

const BUSY_STATUSES = [429, 503];

/** Hexadecimal digits, with or without `0x`. */
export const looseHexSchema = z
  .string()
  .transform((digits) => `0x${digits.replace(/^0x/, '')}`)
  .pipe(hexSchema);

/** A handle, which the verifier may write in decimal or in hexadecimal. */
export const ctHashSchema = z
  .string()
  .regex(/^(0x[0-9a-f]{1,64}|\d{1,78})$/i, { abort: true })
  .refine((hash) => BigInt(hash) < 2n ** 256n)
  .transform((hash) => toHandle(BigInt(hash)));

/** Sends a proof to the verifier, and returns the `data` of its answer. A busy verifier is sent the same proof again. */
export async function askVerifier<Data>(
  { url, route, body }: { url: string; route: string; body: object },
  dataSchema: z.ZodType<Data>,
): Promise<Data> {
  const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  async function askOnce(): Promise<Data | undefined> {
    const response = await fetch(url + route, request).catch((cause: unknown) =>
      Promise.reject(encryptionFailures.verifier(cause)),
    );
    const answer = z.object({ data: dataSchema }).safeParse(await response.json().catch(() => undefined));
    if (answer.success) return answer.data.data;
    if (response.status === 400) throw new ProofRefusedError();
    if (response.status === 404) throw new MissingRouteError(route);
    if (!BUSY_STATUSES.includes(response.status)) throw encryptionFailures.verifier(answer.error);
    return undefined;
  }
  const data = await poll(askOnce, { intervalMs: BUSY_WAIT_MS, timeoutMs: BUSY_TIMEOUT_MS });
  if (data === undefined) throw encryptionFailures.busyVerifier();
  return data;
}
