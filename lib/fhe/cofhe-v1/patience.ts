// How long to wait on the decryption service, and what its failures mean.

import { isCofheError } from '@cofhe/sdk';
import { UnreachableError } from '../../base/errors';
import { sleep } from '../../base/sleep';
import { t } from '../../base/translate';
import type { Network } from '../../chain/clients';
import { fetchProgress } from '../../chain/devnet-client';
import type { Handle } from '../../chain/hex';
import { DecryptionRefusedError, NotComputedError } from '../errors';

const RETRY_MS = 500;

/** The SDK puts no time limit on a request. */
const SILENCE_MS = 20_000;

/** One of the SDK's requests. It calls `onPoll` each time that it asks again, and ends if that throws. */
export type Request<T> = (onPoll: () => void) => Promise<T>;

/** Gives a request up if one of its polls gets no answer at all. */
async function unlessSilent<T>(request: Request<T>): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const silence = new UnreachableError(t('The decryption service is not answering.'));
  let isOver = false;
  try {
    return await new Promise<T>((resolve, reject) => {
      function onPoll(): void {
        if (isOver) throw silence;
        clearTimeout(timer);
        timer = setTimeout(() => reject(silence), SILENCE_MS);
      }
      onPoll();
      request(onPoll).then(resolve, reject);
    });
  } finally {
    isOver = true;
    clearTimeout(timer);
  }
}

/** The SDK waits out a 204 for five minutes, and gives up at once on the 404 of a new handle. */
async function patiently<T>(patienceMs: number, request: Request<T>): Promise<T> {
  const deadline = Date.now() + patienceMs;
  function checkDeadline(): void {
    if (Date.now() < deadline) return;
    throw new NotComputedError(patienceMs);
  }
  for (;;) {
    try {
      return await unlessSilent((onPoll) =>
        request(() => {
          onPoll();
          checkDeadline();
        }),
      );
    } catch (cause) {
      if (!isCofheError(cause)) throw cause;
      const status = cause.context?.status;
      if (status === 400 || status === 401 || status === 403) {
        // CoFHE's own service answers a bad permit with 401, and the devnet's with the ACL's error.
        const reason = cause.message.replace(/^.*? failed: (\w+: )?/, '');
        throw new DecryptionRefusedError(reason, {
          blamesPermit: status === 401 || cause.message.includes('PermissionInvalid'),
          cause,
        });
      }
      if (status !== 404 && !cause.message.includes('request not found')) {
        throw new UnreachableError(t('The decryption service is not answering.'), { cause });
      }
    }
    checkDeadline();
    await sleep(RETRY_MS);
  }
}

/** On ciphertexts a draw takes minutes. Patience does not run out while a devnet shows that it is on the way. */
export async function waitForValue<T>(
  { deployment }: Network,
  handle: Handle,
  patienceMs: number,
  request: Request<T>,
): Promise<T> {
  for (let wasComputing = deployment.tier === 'fhe'; ; ) {
    try {
      return await patiently(patienceMs, request);
    } catch (error) {
      if (!(error instanceof NotComputedError && wasComputing)) throw error;
      wasComputing = (await fetchProgress(deployment.urls.rpc, handle)) !== null;
    }
  }
}
