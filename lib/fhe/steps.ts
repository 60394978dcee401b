/** The five steps of encrypting, in order. */
export const ENCRYPTION_STEPS = ['initTfhe', 'fetchKeys', 'pack', 'prove', 'verify'] as const;

export type EncryptionStep = (typeof ENCRYPTION_STEPS)[number];
