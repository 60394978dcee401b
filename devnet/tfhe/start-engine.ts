import { readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { PublicKeys } from '../coprocessor/evaluator';
import { showWait } from '../progress';
import { crsFile, DamagedDataError, keysFolder } from '../storage/data-folder';
import { buildEngine } from './build-engine';
import { EngineProcess, EngineStartError } from './engine-process';

const STEPS: Record<string, string> = {
  'server-key': 'Making the server key. This happens once',
  crs: 'Making the keys for proofs. This happens once',
};

export interface EngineSettings {
  /** The devnet's data folder, which has the keys. */
  folder: string;
  ciphertexts: string;
  log(line: string): void;
  signal?: AbortSignal;
}

/** The engine's two processes. */
export interface Engine {
  /** Holds the server key, and is never told where the client key is. */
  evaluator: EngineProcess;
  keyHolder: EngineProcess;
  publicKeys: PublicKeys;
  stop(): Promise<void>;
}

export const publicKeysFolder = (folder: string): string => join(keysFolder(folder, 'fhe'), 'public');

/** Builds the engine, has it make any keys that are missing, and waits until it is ready. */
export async function startEngine(settings: EngineSettings, isFirstTry = true): Promise<Engine> {
  const { folder, ciphertexts, log, signal } = settings;
  const program = await buildEngine({ log, signal });
  const paths = [ciphertexts, publicKeysFolder(folder), crsFile(folder)];
  let endWait = (): void => undefined;
  const evaluator = new EngineProcess({
    program,
    args: ['evaluator', ...paths],
    onRestart: () => log('The evaluator stopped. Starting it again'),
  });
  const keyHolder = new EngineProcess({
    program,
    args: ['key-holder', ...paths, join(keysFolder(folder, 'fhe'), 'client-key')],
    onRestart: () => log('The key holder stopped. Starting it again'),
    onStep(step) {
      endWait();
      if (STEPS[step]) endWait = showWait(STEPS[step], log);
    },
  });
  const stop = async (): Promise<void> => void (await Promise.all([evaluator.stop(), keyHolder.stop()]));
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
    if (!isFirstTry || !cause.message.includes(`${basename(crsFile(folder))} cannot be read`))
      throw new DamagedDataError(`The engine did not start. ${cause.message}.`, { cause });
    // Nothing that is stored depends on the CRS, so a damaged one is simply made again.
    rmSync(crsFile(folder));
    return await startEngine(settings, false);
  } finally {
    endWait();
  }
}
