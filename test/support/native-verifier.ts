// The devnet's default tier verifies proofs with TFHE-rs as WebAssembly. The engine is the same version of TFHE-rs as
// native code, and verifies in a sixth of the time. A test whose subject is the client that proves can use it instead.

import { randomBytes } from 'node:crypto';
import { toHex } from 'viem';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { unprovenInputs } from '../../scripts/bench/support/unproven-inputs';
import { startQuickEngine } from './engine';

/** Starts the engine as an `InputOpener`. Each one has a new public key. */
export async function startNativeOpener() {
  const engine = await startQuickEngine();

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
