import { numberToHex } from 'viem';
import { z } from 'zod';
import { loadSdk } from '#fhevm-sdk';
import { openNetwork } from '../../chain/node/clients';
import { type Encrypt, type EncryptionJob, keyBytesSchema } from '../encryption';
import { DoubtfulKeysError, encryptionFailures } from '../errors';
import { MAX_PROOF_BITS } from '../handle';
import { openConnection, type SdkConnection } from './connection';
import { explainCommonFailure, explainOperatorFault, failureOf, watchRequest } from './failures';
import { inputSchema } from './input';
import { withDownload, withMemory, withoutNeedlessWorkers } from './lend';

const VERIFIER_TIMEOUT_MS = 100_000;

const keySchema = z.object({ id: z.string(), bytes: keyBytesSchema });
const keysSchema = z.object({ publicKey: keySchema, crs: keySchema });

type Keys = Awaited<ReturnType<SdkConnection['sdk']['fetchFheEncryptionKeyBytes']>>;

function toCache({ publicKeyBytes, crsBytes }: Keys): z.infer<typeof keysSchema> {
  return keysSchema.parse({ publicKey: publicKeyBytes, crs: crsBytes });
}

function fromCache(
  { publicKey, crs }: z.infer<typeof keysSchema>,
  { id, fhevm }: SdkConnection['settings']['chain'],
): Keys {
  return {
    publicKeyBytes: publicKey,
    crsBytes: { ...crs, capacity: MAX_PROOF_BITS },
    metadata: { relayerUrl: fhevm.relayerUrl, chainId: id },
  } as Keys;
}

function toTyped({ type, value }: EncryptionJob['values'][number]): { type: string; value: boolean | bigint | string } {
  if (type === 'address') return { type, value: numberToHex(BigInt(value), { size: 20 }) };
  return { type, value: type === 'bool' ? BigInt(value) !== 0n : BigInt(value) };
}

const failWith = (explain: (cause: unknown) => unknown) => (cause: unknown) => Promise.reject(explain(cause));

/** Encrypts and proves values through Zama's SDK, and has Zama's relayer sign them. */
export const encrypt: Encrypt = async (order, { reserveMemory, download, keyCache, onStep }) => {
  const { deployment } = order;
  onStep('initTfhe');
  // The memory comes first, so that a browser that cannot run the wasm does not download it.
  const memory = reserveMemory?.();
  const sdk = await loadSdk().catch(failWith(encryptionFailures.engine));
  const loadWasm = (): Promise<unknown> => withoutNeedlessWorkers(() => sdk.initFhevmEncryptRuntime());
  await withMemory(memory, () => withDownload(download, loadWasm)).catch(failWith(encryptionFailures.engine));

  onStep('fetchKeys');
  const { settings } = await openConnection(openNetwork(deployment)).catch(failWith(encryptionFailures.keys));
  const cached = keysSchema.safeParse(await keyCache?.read()).data;
  const fheEncryptionKey = cached && fromCache(cached, settings.chain);
  const client = sdk.createFhevmEncryptClient({ ...settings, options: { ...settings.options, fheEncryptionKey } });
  // Each of the SDK's own retries would wait out a stall again.
  const fetchKeys = (): Promise<Keys> => sdk.fetchFheEncryptionKeyBytes(client, { options: { fetchRetries: 0 } });
  const keys = await withDownload(download, fetchKeys).catch(
    failWith((cause) => explainOperatorFault(cause) ?? encryptionFailures.keys(cause)),
  );
  if (!cached) await keyCache?.write(toCache(keys));

  const { account, contract = deployment.contracts.factory, values } = await order.awaitJob();

  // The SDK proves and asks the verifier in one call, since its `generateZkProof` fails in this version.
  let isProven = false;
  const request = watchRequest(VERIFIER_TIMEOUT_MS, () => {
    if (!isProven) onStep('verify');
    isProven = true;
  });
  try {
    onStep('pack');
    const typed = values.map(toTyped);
    onStep('prove');
    const { encryptedValues, inputProof: proof } = await client.encryptValues({
      contractAddress: contract,
      userAddress: account,
      values: typed,
      options: request.options,
    });
    return encryptedValues.map((handle) => inputSchema.parse({ handle, proof }));
  } catch (cause) {
    const { source, status } = failureOf(cause);
    const isRejected = status === 200 && /rejected/i.test(String(cause));
    const failedToProve = !isProven && source === 'other';
    // The SDK keeps the keys for as long as it runs, so only a new worker can fetch others.
    if (isRejected || failedToProve) await keyCache?.clear();
    if (isRejected) throw new DoubtfulKeysError({ cause });
    throw (
      explainCommonFailure(cause, '/v2/input-proof', request.isThrottled()) ??
      encryptionFailures[failedToProve ? 'proving' : 'verifier'](cause)
    );
  }
};
