import { TFHE_RS_SAFE_SERIALIZATION_SIZE_LIMIT as SIZE_LIMIT } from '@cofhe/sdk';
import type * as Tfhe from 'tfhe';
import { hexToBytes } from 'viem';
import { z } from 'zod';
import { areSameKeys, downloadKeys, type Keys, parseCachedKeys } from '../cofhe/keys';
import type { Encrypt } from '../encryption';
import { encryptionFailures, ProofRefusedError } from '../errors';
import type { FheType } from '../handle';
import type { BatchInput, MetadataForm } from './input';
import { inputSchema, METADATA_FORMS, proofMetadata } from './input';
import { verifyBatch } from './wire';

/** This is `ZkComputeLoad.Verify`, which makes proving quicker and verifying slower. */
const COMPUTE_LOAD = 1;

/** Beside the keys, the cache holds the form of metadata that the verifier last accepted. */
const formSchema = z.object({ form: z.enum(METADATA_FORMS) });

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

/**
 * Encrypts and proves values, and has the verifier sign them. The verifier's refusal does not say whether the keys or
 * the form of the metadata have changed, so fresh keys and the other form are tried in turn.
 */
export const encrypt: Encrypt = async (job, { loadTfhe, keyCache, onStep }) => {
  const { deployment, account, contract = deployment.contracts.factory } = job;
  const binding = { account, contract, chainId: deployment.chainId };
  onStep('initTfhe');
  const tfhe = await loadTfhe().catch((cause: unknown) => Promise.reject(encryptionFailures.engine(cause)));

  function prove({ publicKey, crs }: Keys, form: MetadataForm): Uint8Array {
    try {
      onStep('pack');
      const list = tfhe.ProvenCompactCiphertextList.builder(publicKey);
      for (const { type, value } of job.values) PUSH_BY_TYPE[type](list, BigInt(value));
      onStep('prove');
      return list
        .build_with_proof_packed(crs, hexToBytes(proofMetadata(form, binding)), COMPUTE_LOAD)
        .safe_serialize(SIZE_LIMIT);
    } catch (cause) {
      throw encryptionFailures.proving(cause);
    }
  }

  onStep('fetchKeys');
  const stored = await keyCache?.read();
  const cached = parseCachedKeys(tfhe, stored);
  const lastForm = formSchema.safeParse(stored).data?.form;
  let keys = cached ?? (await downloadKeys(tfhe, deployment));
  // The keys are stored before the proof, which a reload may cut short.
  if (!cached) await keyCache?.write(keys.bytes);
  const likely = inputSchema.safeParse(job.like).data?.form ?? lastForm ?? METADATA_FORMS[0];
  const forms = [...new Set([likely, ...METADATA_FORMS])];
  for (let form = forms.shift(); form; form = forms.shift()) {
    try {
      const list = prove(keys, form);
      onStep('verify');
      const signed = await verifyBatch(deployment.urls.verifier ?? '', list, binding);
      if (keys !== cached || form !== lastForm) await keyCache?.write({ ...keys.bytes, form });
      return signed.batch.map((_, index): BatchInput => ({ ...signed, index, form }));
    } catch (error) {
      if (!(error instanceof ProofRefusedError)) throw error;
      if (keys !== cached) continue;
      keys = await downloadKeys(tfhe, deployment);
      if (!areSameKeys(keys, cached)) forms.unshift(form);
    }
  }
  throw new ProofRefusedError();
};
