import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Reporter, ShowProgress } from '../../lib/base/commands/progress';
import type { PublicKeys } from '../coprocessor/evaluator';
import { DamagedCrsError, withCrs } from '../storage/crs';
import { crsFile, DamagedDataError, keysFolder } from '../storage/data-folder';
import { checkDiskHasRoom } from '../storage/full-disk';
import { buildEngine } from './build-engine';
import { EngineProcess, EngineStartError } from './engine-process';

export interface EngineSettings {
  /** The devnet's data folder, which has the keys. */
  folder: string;
  ciphertexts: string;
  reporter: Reporter;
  signal?: AbortSignal;
}

/** The engine's two processes. */
export interface Engine {
  /** The process that computes. It holds the server key, and is never told where the client key is. */
  evaluator: EngineProcess;
  /** The process that holds the client key, and decrypts. */
  keyHolder: EngineProcess;
  publicKeys: PublicKeys;
  stop(): Promise<void>;
}

export const publicKeysFolder = (folder: string): string => join(keysFolder(folder, 'fhe'), 'public');

async function launch(
  program: string,
  { folder, ciphertexts, reporter: { log }, signal }: EngineSettings,
  show: ShowProgress,
): Promise<Engine> {
  const paths = [ciphertexts, publicKeysFolder(folder), crsFile(folder)];
  const evaluator = new EngineProcess({
    program,
    args: ['evaluator', ...paths],
    onRestart: () => log('The evaluator stopped. Starting it again'),
  });
  const keyHolder = new EngineProcess({
    program,
    args: ['key-holder', ...paths, join(keysFolder(folder, 'fhe'), 'client-key')],
    onRestart: () => log('The key holder stopped. Starting it again'),
    onStep: (key) => show(`making the ${key.replace('-', ' ')}`),
  });
  async function stop(): Promise<void> {
    await Promise.all([evaluator.stop(), keyHolder.stop()]);
  }
  signal?.addEventListener('abort', stop);
  try {
    for (const role of [keyHolder, evaluator]) {
      signal?.throwIfAborted();
      await role.start();
    }
    const publicKey = readFileSync(join(publicKeysFolder(folder), 'public-key'));
    return { evaluator, keyHolder, publicKeys: { publicKey, crs: readFileSync(crsFile(folder)) }, stop };
  } catch (cause) {
    await stop();
    if (!(cause instanceof EngineStartError)) throw cause;
    if (cause.message.includes(`${basename(crsFile(folder))} cannot be read`)) throw new DamagedCrsError(cause.message);
    // Keys that could not be written are not damaged, so a reset would be the wrong advice.
    checkDiskHasRoom(folder);
    throw new DamagedDataError(`The engine did not start. ${cause.message}.`, { cause });
  }
}

/** Builds the engine, has it make any keys that are missing, and waits until it is ready. */
export async function startEngine(settings: EngineSettings): Promise<Engine> {
  const { folder, reporter, signal } = settings;
  const program = await reporter.step('Building the TFHE-rs engine', (show) => buildEngine({ show, signal }));
  return reporter.step('Loading the keys', (show) =>
    withCrs(folder, reporter.log, () => launch(program, settings, show)),
  );
}
