import {
  CofheErrorCode,
  createKeysStore,
  Encryptable,
  type EncryptableItem,
  EncryptInputsBuilder,
  isCofheError,
  type KeysStorage,
} from '@cofhe/sdk';
import { builderBase } from '../cofhe/config';
import { downloadKeys, parseCachedKeys, skipCheck } from '../cofhe/keys';
import type { EncryptedInput, EncryptionJob, EncryptionTools, TfheModule } from '../encryption';
import { encryptionFailures, MissingRouteError, ProofRefusedError } from '../errors';
import { toHandle } from '../handle';
import { inputSchema } from './input';

/** Makes a store in which the SDK finds keys, so that it fetches none. It is given the parsed keys in another way. */
function filledKeysStore(chainId: number): KeysStorage {
  const store = createKeysStore(null);
  store.setFheKey(chainId, 0, 'already parsed');
  store.setCrs(chainId, 'already parsed');
  return store;
}

function toEncryptable({ type, value }: EncryptionJob['values'][number]): EncryptableItem {
  if (type === 'uint256') throw new RangeError('CoFHE has no uint256.');
  return type === 'bool' ? Encryptable.bool(BigInt(value) !== 0n) : Encryptable[type](BigInt(value));
}

/** Recognizes an outage by the body of the verifier's answer, because the SDK drops the answer's status. */
const OUTAGE = /starting|too many|rate limit|failed on this|server error|gateway|unavailable|timeout|- $/i;

function explain(cause: unknown): Error {
  const code = isCofheError(cause) ? cause.code : undefined;
  const message = cause instanceof Error ? cause.message : '';
  if (code !== CofheErrorCode.ZkVerifyFailed) return encryptionFailures.proving(cause);
  if (/not found|no route/i.test(message)) return new MissingRouteError('/verify');
  return message.includes('HTTP error!') && !OUTAGE.test(message)
    ? new ProofRefusedError({ cause })
    : encryptionFailures.verifier(cause);
}

async function encryptOnce(
  job: EncryptionJob,
  { loadTfhe, keyCache, onStep }: EncryptionTools,
): Promise<EncryptedInput[]> {
  onStep('initTfhe');
  const tfhe = await loadTfhe().catch((cause: unknown) => Promise.reject(encryptionFailures.engine(cause)));
  onStep('fetchKeys');
  const cached = parseCachedKeys(tfhe, await keyCache?.read());
  const keys = cached ?? (await downloadKeys(tfhe, job.deployment));
  // The keys are stored before the proof, which a reload may cut short.
  if (!cached) await keyCache?.write(keys.bytes);
  const builder = new EncryptInputsBuilder({
    ...builderBase(job.deployment),
    account: job.account,
    inputs: job.values.map(toEncryptable),
    keysStorage: filledKeysStore(job.deployment.chainId),
    zkProveWorkerFn: undefined,
    initTfhe: async () => true,
    tfhePublicKeyDeserializer: skipCheck,
    compactPkeCrsDeserializer: skipCheck,
    zkBuilderAndCrsGenerator: () => ({
      zkBuilder: tfhe.ProvenCompactCiphertextList.builder(keys.publicKey),
      zkCrs: keys.crs,
    }),
  });
  try {
    builder.onStep((step, context) => {
      // The builder goes through the first two steps again, and finds nothing left to do in them.
      if (context?.isStart && step !== 'initTfhe' && step !== 'fetchKeys') onStep(step);
    });
    const inputs = await builder.execute();
    return inputs.map((input) => inputSchema.parse({ ...input, ctHash: toHandle(input.ctHash) }));
  } catch (cause) {
    throw explain(cause);
  }
}

/**
 * Encrypts and proves values, and has the verifier sign them. If the verifier refuses the proof, it tries once more
 * with fresh keys. It blocks its thread for seconds, so call it in a worker.
 */
export async function encrypt(job: EncryptionJob, { loadTfhe, ...tools }: EncryptionTools): Promise<EncryptedInput[]> {
  let loaded: Promise<TfheModule> | undefined;
  // The wasm and its threads can be started only once.
  const attempt = (): Promise<EncryptedInput[]> =>
    encryptOnce(job, { ...tools, loadTfhe: () => (loaded ??= loadTfhe()) });
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof ProofRefusedError && tools.keyCache)) throw error;
    await tools.keyCache.clear();
    return attempt();
  }
}
