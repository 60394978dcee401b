import type * as Tfhe from 'tfhe';
import type { Address } from 'viem';
import { z } from 'zod';
import type { Deployment } from '../chain/deployment';
import type { FheType } from './handle';
import type { EncryptionStep } from './steps';

/** An encrypted value that a contract will admit, as JSON. Only its host can read its fields. */
export const encryptedInputSchema = z.looseObject({});

export type EncryptedInput = z.infer<typeof encryptedInputSchema>;

/** Values to encrypt under one proof, which holds for this account on this deployment. */
export interface EncryptionJob {
  deployment: Deployment;
  account: Address;
  /** Which contract may take them, on a host that asks. By default it is the deployment's factory. */
  contract?: Address;
  /** An input that the host took lately, from which its client may learn what works. */
  like?: EncryptedInput;
  /** Each value is a whole number, in decimal or `0x` form. */
  values: { type: FheType; value: string }[];
}

export type TfheModule = Pick<typeof Tfhe, 'CompactPkeCrs' | 'ProvenCompactCiphertextList' | 'TfheCompactPublicKey'>;

/** Keeps one network's public keys between jobs. */
export interface KeyCache {
  /** Null if there are none. */
  read(): Promise<unknown>;
  write(keys: unknown): Promise<void>;
  clear(): Promise<void>;
}

/** What differs between the places where a proof is made. */
export interface EncryptionTools {
  loadTfhe(): Promise<TfheModule>;
  keyCache: KeyCache | null;
  onStep(step: EncryptionStep): void;
}

/** Encrypts and proves, and has the host vouch for the result. It blocks its thread for seconds. */
export type Encrypt = (job: EncryptionJob, tools: EncryptionTools) => Promise<EncryptedInput[]>;

/** Numbers as a job's values. Pads and words are all of this type. */
export function asUint32s(numbers: readonly number[]): EncryptionJob['values'] {
  return numbers.map((value) => ({ type: 'uint32', value: String(value) }));
}
