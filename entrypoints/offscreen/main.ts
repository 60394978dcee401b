import { relayProverJobs } from '../../lib/prover/offscreen-page';

relayProverJobs();
