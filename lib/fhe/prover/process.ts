// This child process makes one proof. Proving blocks a thread for many seconds, which would stall the relayer or a
// command if it ran in their own process.

import tfhe from 'node-tfhe';
import type { EncryptionJob } from '../encryption';
import { runJob } from './encryptors';
import type { ProverReport } from './protocol';

const report = (message: ProverReport): void => void process.send?.(message, () => undefined);

process.once('message', (job: EncryptionJob) => runJob(job, { loadTfhe: async () => tfhe, keyCache: null }, report));
process.once('disconnect', () => process.exit());
