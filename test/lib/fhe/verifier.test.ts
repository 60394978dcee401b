import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DECRYPTION, KEYS, VERIFIER } from '../../../devnet/cofhe/services';
import { createPlainEvaluator } from '../../../devnet/plain/plain-evaluator';
import { createService } from '../../../devnet/services/service';
import { asUint32s } from '../../../lib/fhe/encryption';
import { unprovenInputs } from '../../../scripts/bench/support/unproven-inputs';
import * as unprovenTfhe from '../../support/browser/unproven-tfhe.js';
import { encryptHere } from '../../support/encrypt';
import { startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

test.each([KEYS, VERIFIER, DECRYPTION])("the devnet's $name service exposes no header to a page", async (settings) => {
  const origin = 'chrome-extension://abc';
  const { headers } = await createService(settings).request('/limits', { headers: { origin, host: '127.0.0.1' } });
  expect([headers.get('Access-Control-Allow-Origin'), headers.get('Access-Control-Expose-Headers')]).toEqual([
    origin,
    null,
  ]);
});

describe.each(['cofhe-v1', 'cofhe-v2'])('on %s', (host) => {
  test('a busy verifier is sent the same proof for a minute, and new keys get a new proof', async () => {
    const publicKeys = { publicKey: Uint8Array.of(1), crs: Uint8Array.of(2) };
    const evaluator = createPlainEvaluator({ ...unprovenInputs, publicKeys });
    const fhe = await startFheChain({ host, evaluator, answers: ['crane'], decks: 0 });
    const proxy = await startFaultProxy(fhe.deployment);
    onTestFinished(() => Promise.all([proxy.close(), fhe.stop(), vi.useRealTimers()]));
    const job = { deployment: proxy.deploymentFor('any'), account: fhe.relayer.address, values: asUint32s([7]) };

    /** Encrypts while `refuse` chooses the verifier's statuses, and counts the requests and the different proofs. */
    async function encryptWhile(refuse) {
      const bodies = [];
      proxy.intercept = ({ service, body }, forward) => {
        const status = service === 'verifier' && refuse(bodies.push(body));
        return status ? { status } : forward();
      };
      const outcome = await encryptHere(job, { loadTfhe: async () => unprovenTfhe }).then(
        ([input]) => fhe.readRaw(input.ctHash ?? input.batch[0].ctHash),
        ({ message }) => message,
      );
      return [outcome, bodies.length, new Set(bodies).size];
    }

    expect(await encryptWhile((count) => [503, 429][count - 1])).toEqual([7n, 3, 1]);
    expect(await encryptWhile(() => 500)).toEqual([expect.stringContaining('not answering'), 1, 1]);

    function changeKeys(count) {
      if (count > 1) return undefined;
      evaluator.publicKeys.publicKey = Uint8Array.of(3);
      return 400;
    }
    expect(await encryptWhile(changeKeys)).toEqual([7n, 2, 2]);

    vi.useFakeTimers({ toFake: ['Date'] });
    function stayBusy() {
      vi.setSystemTime(Date.now() + 30_000);
      return 503;
    }
    expect(await encryptWhile(stayBusy)).toEqual([expect.stringContaining('verifier is busy'), 2, 1]);
  });
});
