import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { startTfheOpener } from '../../devnet/plain/tfhe-opener';
import { dataFolder } from '../../devnet/storage/data-folder';
import { unprovenInputs } from '../../scripts/bench/support/unproven-inputs';

const isJson = (list) => list[0] === '{'.charCodeAt(0);

/**
 * Starts an evaluator that checks real proofs, and also takes inputs with no proof. The player whom a test is about can
 * then make real proofs, while the others who set the scene skip theirs.
 */
export async function startMixedEvaluator() {
  const real = await startTfheOpener({ folder: dataFolder(), log: console.log });
  const open = (list, metadata) => (isJson(list) ? unprovenInputs : real).open(list, metadata);
  return createPlainEvaluator({ ...real, open });
}
