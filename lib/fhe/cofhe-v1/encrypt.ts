import {
  CofheErrorCode,
  createKeysStore,
  Encryptable,
  type EncryptableItem,
  EncryptInputsBuilder,
  type IStorage,
  isCofheError,
  TFHE_RS_SAFE_SERIALIZATION_SIZE_LIMIT as SIZE_LIMIT,
} from '@cofhe/sdk';
import { type Hex, hexToBytes } from 'viem';
import { ExplainedError, UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import type { EncryptedInput, EncryptionJob, EncryptionTools, KeyCache, TfheModule } from '../encryption';
import { toHandle } from '../handle';
import { builderBase } from './config';
import { inputSchema } from './input';

/** The verifier turned the proof down. Keys that the network has since replaced are the usual cause. */
class ProofRefusedError extends ExplainedError {
  override name = 'ProofRefusedError';
}

/** The SDK keeps one item, so its name does not matter. */
function sdkStorage({ read, write, clear }: KeyCache): IStorage {
  return { getItem: read, setItem: (_, keys) => write(keys), removeItem: clear };
}

function toEncryptable({ type, value }: EncryptionJob['values'][number]): EncryptableItem {
  return type === 'bool' ? Encryptable.bool(BigInt(value) !== 0n) : Encryptable[type](BigInt(value));
}

/** The SDK parses each key once to check it and again to use it, and a CRS is 9 MB of hex. */
function parsedOnce<Key>(parse: (bytes: Uint8Array) => Key): (hex: string) => Key {
  let last: { hex: string; key: Key } | undefined;
  return (hex) => {
    if (last?.hex !== hex) last = { hex, key: parse(hexToBytes(`0x${hex.replace(/^0x/, '')}` as Hex)) };
    return last.key;
  };
}

/** The SDK keeps the body of the verifier's answer, and drops its status. */
const OUTAGE =
  /starting|too many|rate limit|failed on this|server error|gateway|unavailable|timeout|not found|no route|- $/i;

function explain(cause: unknown): ExplainedError {
  const code = isCofheError(cause) ? cause.code : undefined;
  const message = cause instanceof Error ? cause.message : '';
  if (code === CofheErrorCode.InitTfheFailed) {
    return new ExplainedError(
      t('The encryption engine (tfhe_bg.wasm) failed to load. Try again, or reinstall the extension.'),
      { cause },
    );
  }
  if (code === CofheErrorCode.FetchKeysFailed) {
    return message.includes('Error serializing')
      ? new ExplainedError(t("This network's keys do not fit this version of TFHE. Update the extension."), { cause })
      : new UnreachableError(t("The network's key service is not answering."), { cause });
  }
  if (code === CofheErrorCode.ZkVerifyFailed) {
    return message.includes('HTTP error!') && !OUTAGE.test(message)
      ? new ProofRefusedError(t("The network's verifier refused the proof of encryption. Try again."), { cause })
      : new UnreachableError(t("The network's verifier is not answering."), { cause });
  }
  return new ExplainedError(t('Encrypting failed, perhaps for lack of memory. Try again.'), { cause });
}

async function encryptOnce(
  job: EncryptionJob,
  { loadTfhe, keyCache, onStep }: EncryptionTools,
): Promise<EncryptedInput[]> {
  let tfhe: TfheModule;
  const publicKey = parsedOnce((bytes) => tfhe.TfheCompactPublicKey.safe_deserialize(bytes, SIZE_LIMIT));
  const crs = parsedOnce((bytes) => tfhe.CompactPkeCrs.safe_deserialize(bytes, SIZE_LIMIT));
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

/** Encrypts, proves and has the verifier sign. It blocks its thread for seconds: call it in a worker. */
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
