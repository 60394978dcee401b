import {
  CofheErrorCode,
  createKeysStore,
  Encryptable,
  type EncryptableItem,
  EncryptInputsBuilder,
  type IStorage,
  isCofheError,
} from '@cofhe/sdk';
import { builderBase } from '../cofhe/config';
import { explainKeyFailure, keyParsers } from '../cofhe/keys';
import type { EncryptedInput, EncryptionJob, EncryptionTools, KeyCache, TfheModule } from '../encryption';
import { encryptionFailures, MissingRouteError, ProofRefusedError } from '../errors';
import { toHandle } from '../handle';
import { inputSchema } from './input';

/** Adapts a key cache to the SDK's storage. The SDK stores only one item, so the item's name is ignored. */
function sdkStorage({ read, write, clear }: KeyCache): IStorage {
  return { getItem: read, setItem: (_, keys) => write(keys), removeItem: clear };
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
  if (code === CofheErrorCode.InitTfheFailed) return encryptionFailures.engine(cause);
  if (code === CofheErrorCode.FetchKeysFailed) return explainKeyFailure(cause);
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
  let tfhe: TfheModule;
  const { publicKey, crs } = keyParsers(() => tfhe);
  const builder = new EncryptInputsBuilder({
    ...builderBase(job.deployment),
    account: job.account,
    inputs: job.values.map(toEncryptable),
    keysStorage: createKeysStore(keyCache && sdkStorage(keyCache)),
    zkProveWorkerFn: undefined,
    async initTfhe() {
      tfhe = await loadTfhe();
      return true;
    },
    tfhePublicKeyDeserializer: publicKey,
    compactPkeCrsDeserializer: crs,
    zkBuilderAndCrsGenerator: (keyHex, crsHex) => ({
      zkBuilder: tfhe.ProvenCompactCiphertextList.builder(publicKey(keyHex)),
      zkCrs: crs(crsHex),
    }),
  });
  try {
    const inputs = await builder.onStep((step, context) => context?.isStart && onStep(step)).execute();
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
