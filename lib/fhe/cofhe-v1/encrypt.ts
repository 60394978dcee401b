import {
  CofheErrorCode,
  createKeysStore,
  Encryptable,
  type EncryptableItem,
  EncryptInputsBuilder,
  fetchKeys,
  type IStorage,
  isCofheError,
  type KeysStorage,
} from '@cofhe/sdk';
import { builderBase } from '../cofhe/config';
import { explainKeyFailure, type KeyParsers, keyParsers } from '../cofhe/keys';
import type { EncryptedInput, EncryptionJob, EncryptionTools, KeyCache, TfheModule } from '../encryption';
import { encryptionFailures, MissingRouteError, ProofRefusedError } from '../errors';
import { toHandle } from '../handle';
import { inputSchema } from './input';

/**
 * Gives the SDK its keys, from the cache or else from the network. The SDK would fetch them itself, but would not wait
 * for the cache to store them. The proof then blocks this thread, and a reload meanwhile would lose them.
 */
async function loadKeys(
  { deployment }: EncryptionJob,
  cache: KeyCache | null,
  parse: KeyParsers,
): Promise<KeysStorage> {
  const writes: Promise<void>[] = [];
  // The SDK stores only one item, so the item's name is ignored.
  const storage: IStorage | null = cache && {
    getItem: cache.read,
    setItem: async (_, keys) => void writes.push(cache.write(keys)),
    removeItem: cache.clear,
  };
  const keysStorage = createKeysStore(storage);
  const { config, chainId } = builderBase(deployment);
  await keysStorage.rehydrateKeysStore();
  await fetchKeys(config, chainId, 0, parse.publicKey, parse.crs, keysStorage);
  await Promise.all(writes);
  return keysStorage;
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
  const { publicKey, crs } = keyParsers(tfhe);
  onStep('fetchKeys');
  const keysStorage = await loadKeys(job, keyCache, { publicKey, crs }).catch((cause: unknown) =>
    Promise.reject(explainKeyFailure(cause)),
  );
  const builder = new EncryptInputsBuilder({
    ...builderBase(job.deployment),
    account: job.account,
    inputs: job.values.map(toEncryptable),
    keysStorage,
    zkProveWorkerFn: undefined,
    initTfhe: async () => true,
    tfhePublicKeyDeserializer: publicKey,
    compactPkeCrsDeserializer: crs,
    zkBuilderAndCrsGenerator: (keyHex, crsHex) => ({
      zkBuilder: tfhe.ProvenCompactCiphertextList.builder(publicKey(keyHex)),
      zkCrs: crs(crsHex),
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
