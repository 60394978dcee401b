// The devnet's default tier verifies proofs with TFHE-rs as WebAssembly. The engine is the same version of TFHE-rs as
// native code, and verifies in a sixth of the time. A test whose subject is the client that proves can use it instead.

import { randomBytes } from 'node:crypto';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { toHex } from 'viem';
import { keyFiles } from '../../devnet/plain/key-files';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { lineReporter } from '../../devnet/progress';
import { dataFolder, keysFolder } from '../../devnet/storage/data-folder';
import { startTfheEvaluator } from '../../devnet/tfhe/tfhe-evaluator';
import { unprovenInputs } from '../../scripts/bench/support/unproven-inputs';
import { scratchFolder } from './data-folder';

/** Starts the engine as an `InputOpener`, with the default tier's parameters and a new public key. */
export async function startNativeOpener() {
  const folder = scratchFolder();
  cpSync(keyFiles(dataFolder()).clientKey, join(keysFolder(folder, 'fhe'), 'client-key'));
  const reporter = lineReporter(() => undefined);
  const engine = await startTfheEvaluator({ folder, ciphertexts: scratchFolder(), reporter });

  async function open(list, metadata) {
    const types = [];
    const handles = await engine.admit(list, metadata, (index, type) => {
      types[index] = type;
      return toHex(randomBytes(32));
    });
    const values = await Promise.all(handles.map(engine.decrypt));
    return values.map((value, index) => ({ type: types[index], value }));
  }

  return { publicKeys: engine.publicKeys, open, stop: engine.stop };
}

/** Starts an evaluator that takes an input only with a real proof. */
export const startVerifyingEvaluator = async () => createPlainEvaluator(await startNativeOpener());

const isJson = (list) => list[0] === '{'.charCodeAt(0);

/**
 * Starts an evaluator that checks real proofs, and also takes inputs with no proof. The player whom a test is about can
 * then make real proofs, while the others who set the scene skip theirs.
 */
export async function startMixedEvaluator() {
  const real = await startNativeOpener();
  const open = (list, metadata) => (isJson(list) ? unprovenInputs : real).open(list, metadata);
  return createPlainEvaluator({ ...real, open });
}
