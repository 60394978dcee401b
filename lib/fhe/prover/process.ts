// The program that makes one proof. It blocks for many seconds, which the service itself must not.
import tfhe from 'node-tfhe';
import { type EncryptionJob, encrypt } from '../cofhe-v1/encrypt';
import { failureReport, type ProverReport } from './protocol';

const report = (message: ProverReport): void => void process.send?.(message, () => undefined);

process.once('message', (job: EncryptionJob) => {
  encrypt(job, { loadTfhe: async () => tfhe, keyCache: null, onStep: (step) => report({ kind: 'step', step }) }).then(
    (inputs) => report({ kind: 'done', inputs }),
    (error: unknown) => report(failureReport(error)),
  );
});
process.once('disconnect', () => process.exit());
