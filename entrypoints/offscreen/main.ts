import { relayProverJobs } from '../../lib/fhe/prover/offscreen-page';

relayProverJobs();
