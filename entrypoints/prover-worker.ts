import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { serveProverJobs } from '../lib/fhe/prover/worker';

export default defineUnlistedScript(serveProverJobs);
