/** The five steps of encrypting, in order. */
export const ENCRYPTION_STEPS = ['initTfhe', 'fetchKeys', 'pack', 'prove', 'verify'] as const;

export type EncryptionStep = (typeof ENCRYPTION_STEPS)[number];

/** What the prover's worker is doing. It is `ready` or has `failed` only while it has been given no job. */
export type ProverStatus =
  | { name: 'working'; step: EncryptionStep; downloadedBytes: number }
  | { name: 'ready' }
  | { name: 'failed'; message: string };
