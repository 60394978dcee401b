import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { serveProverJobs } from '../lib/prover/worker';

export default defineUnlistedScript(serveProverJobs);
