import { createLogger } from '../lib/base/commands/logger';
import { processRunner } from '../lib/fhe/prover/process-runner';
import { createProver } from '../lib/fhe/prover/prover';
import { readConfig } from './config';
import { serveHealth } from './health';
import { Relayer } from './relayer';

/** Runs the relayer until the command is stopped. */
export async function run(_: unknown, signal: AbortSignal): Promise<void> {
  const config = readConfig(process.env);
  const log = createLogger('relayer', config.logLevel);
  const relayer = new Relayer(config, createProver(processRunner(signal)), log);
  log.info({ url: await serveHealth(relayer, config.health) }, 'health route listening');
  // If `npm start` forked this process and then dies, nothing else would stop the relayer.
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  await relayer.run(signal);
  log.info('relayer stopped');
}
