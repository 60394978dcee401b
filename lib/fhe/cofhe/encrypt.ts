import { TFHE_RS_SAFE_SERIALIZATION_SIZE_LIMIT as SIZE_LIMIT } from '@cofhe/sdk';
import type * as Tfhe from 'tfhe';
import { type Hex, hexToBytes } from 'viem';
import { z } from 'zod';
import type { Encrypt, EncryptedInput, EncryptionJob } from '../encryption';
import { encryptionFailures, ProofRefusedError } from '../errors';
import type { FheType } from '../handle';
import { areSameKeys, downloadKeys, type Keys, parseCachedKeys } from './keys';

/** This is `ZkComputeLoad.Verify`, which makes proving quicker and verifying slower. */
const COMPUTE_LOAD = 1;

/** Beside the keys, the cache holds the name of the form that the verifier last accepted. */
const cachedFormSchema = z.object({ form: z.string() });

const PUSH_BY_TYPE: Record<FheType, (list: Tfhe.CompactCiphertextListBuilder, value: bigint) => void> = {
  bool: (list, value) => list.push_boolean(value !== 0n),
  uint8: (list, value) => list.push_u8(Number(value)),
  uint16: (list, value) => list.push_u16(Number(value)),
  uint32: (list, value) => list.push_u32(Number(value)),
  uint64: (list, value) => list.push_u64(value),
  uint128: (list, value) => list.push_u128(value),
  address: (list, value) => list.push_u160(value),
  uint256: (list, value) => list.push_u256(value),
};

/** One form of proof that a verifier may expect. */
export interface ProofForm {
  name: string;
  /** What the proof commits to, so that nobody else can use it. */
  metadata: Hex;
  /** Has the verifier check a proven list, and sign its values. */
  verify(list: Uint8Array): Promise<EncryptedInput[]>;
}

/**
 * Creates the encryptor of a version of CoFHE. `formsOf` lists a job's forms, with the likeliest first, and is told
 * which one the verifier last accepted. A refusal does not say whether the keys or the form have changed, so fresh keys
 * and each other form are tried in turn.
 */
export function cofheEncryptor(formsOf: (job: EncryptionJob, lastAccepted?: string) => ProofForm[]): Encrypt {
  return async (order, { loadTfhe, download, keyCache, onStep }) => {
    onStep('initTfhe');
    const tfhe = await loadTfhe(download).catch((cause: unknown) => Promise.reject(encryptionFailures.engine(cause)));

    onStep('fetchKeys');
    const stored = await keyCache?.read();
    const cached = parseCachedKeys(tfhe, stored);
    const lastAccepted = cachedFormSchema.safeParse(stored).data?.form;
    const firstKeys = cached ?? (await downloadKeys(tfhe, order.deployment, download));
    // The keys are stored before the proof, which may never be asked for.
    if (!cached) await keyCache?.write(firstKeys.bytes);

    const job = await order.awaitJob();
    function prove({ publicKey, crs }: Keys, metadata: Hex): Uint8Array {
      try {
        onStep('pack');
        const list = tfhe.ProvenCompactCiphertextList.builder(publicKey);
        for (const { type, value } of job.values) PUSH_BY_TYPE[type](list, BigInt(value));
        onStep('prove');
        return list.build_with_proof_packed(crs, hexToBytes(metadata), COMPUTE_LOAD).safe_serialize(SIZE_LIMIT);
      } catch (cause) {
        throw encryptionFailures.proving(cause);
      }
    }

    let keys = firstKeys;
    const forms = formsOf(job, lastAccepted);
    for (let form = forms.shift(); form; form = forms.shift()) {
      try {
        const list = prove(keys, form.metadata);
        onStep('verify');
        const inputs = await form.verify(list);
        if (keys !== firstKeys || form.name !== lastAccepted) await keyCache?.write({ ...keys.bytes, form: form.name });
        return inputs;
      } catch (error) {
        if (!(error instanceof ProofRefusedError)) throw error;
        if (keys !== firstKeys) continue;
        // Even keys that were just downloaded may have been replaced while the job was awaited.
        onStep('fetchKeys');
        keys = await downloadKeys(tfhe, order.deployment, download);
        if (!areSameKeys(keys, firstKeys)) forms.unshift(form);
      }
    }
    throw new ProofRefusedError();
  };
}
