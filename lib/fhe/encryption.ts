import type * as Tfhe from 'tfhe';
import type { Address } from 'viem';
import { z } from 'zod';
import type { Download } from '../base/download';
import type { Deployment } from '../chain/deployment';
import type { FheType } from './handle';
import type { EncryptionStep } from './steps';

/** An encrypted value that a contract will accept, as JSON. Only its FHE host's code understands its fields. */
export const encryptedInputSchema = z.looseObject({});

export type EncryptedInput = z.infer<typeof encryptedInputSchema>;

/** Values to encrypt under one proof, which holds for this account on this deployment. */
export interface EncryptionJob {
  deployment: Deployment;
  account: Address;
  /**
   * The contract that may use the values, on a host that binds inputs to one. The default is the deployment's factory.
   */
  contract?: Address;
  /** An input that the host accepted recently. The host's client may copy its format, to save trying others. */
  like?: EncryptedInput;
  /** Each value is a whole number, in decimal or `0x` form. */
  values: { type: FheType; value: string }[];
}

/** A job whose deployment is known before its values are, so that the wasm and the keys can load while a person types. */
export interface EncryptionOrder {
  deployment: Deployment;
  /** Resolves with the job, which is for that deployment. It never resolves if the person leaves. */
  awaitJob(): Promise<EncryptionJob>;
}

export type TfheModule = Pick<typeof Tfhe, 'CompactPkeCrs' | 'ProvenCompactCiphertextList' | 'TfheCompactPublicKey'>;

/** A key is cached as bytes. As text it would take several times the memory, through a whole proof. */
export const keyBytesSchema: z.ZodType<Uint8Array> = z.instanceof(Uint8Array);

/** Keeps one network's public keys between jobs. */
export interface KeyCache {
  /** Returns the cached keys, or null if there are none. */
  read(): Promise<unknown>;
  write(keys: unknown): Promise<void>;
  clear(): Promise<void>;
}

/** What encryption needs from its environment, which is a browser's worker or a Node process. */
export interface EncryptionTools {
  loadTfhe(download: Download): Promise<TfheModule>;
  /** Reserves the memory for a host's own copy of TFHE-rs. In Node, the wasm takes its default. */
  reserveMemory?(): WebAssembly.Memory;
  download: Download;
  keyCache: KeyCache | null;
  onStep(step: EncryptionStep): void;
}

/**
 * Loads the wasm and the keys, waits for the job, encrypts and proves its values, and has the host's verifier sign them.
 * It blocks its thread for seconds.
 */
export type Encrypt = (order: EncryptionOrder, tools: EncryptionTools) => Promise<EncryptedInput[]>;

/** Turns numbers into a job's values. A word is a `uint32`. */
export function asUint32s(numbers: readonly number[]): EncryptionJob['values'] {
  return numbers.map((value) => ({ type: 'uint32', value: String(value) }));
}
