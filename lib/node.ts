// What `import … from 'fheordle/node'` gives: the parts of the client that need a disk or a process.

import { processRunner } from './fhe/prover/process-runner';
import { createProver, type Prover } from './fhe/prover/prover';

export { type FileStore, openFileStore } from './client/file-store';

/**
 * Creates a prover that makes each proof in a child process. `signal` ends a proof that is under way.
 *
 * @example
 * const client = createClient({ deployment, account, prove: createNodeProver() });
 */
export const createNodeProver = (signal = new AbortController().signal): Prover => createProver(processRunner(signal));
