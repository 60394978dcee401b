import tfhe from 'node-tfhe';
import { createDownload } from '../../lib/base/download';
import { encrypt } from '../../lib/fhe/prover/encryptors';

/** Runs a host's real encryptor in this process. `tools` replaces some of what a worker would give it. */
export const encryptHere = (job, tools = {}) =>
  encrypt(
    { deployment: job.deployment, awaitJob: async () => job },
    { loadTfhe: async () => tfhe, download: createDownload(), keyCache: null, onStep: () => undefined, ...tools },
  );
