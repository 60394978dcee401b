// The program that makes one proof. It blocks for many seconds, which the relayer or a command itself must not.

import tfhe from 'node-tfhe';
import type { EncryptionJob } from '../encryption';
import { runJob } from './encryptors';
import type { ProverReport } from './protocol';

const report = (message: ProverReport): void => void process.send?.(message, () => undefined);

process.once('message', (job: EncryptionJob) => runJob(job, { loadTfhe: async () => tfhe, keyCache: null }, report));
process.once('disconnect', () => process.exit());
