import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { keyFiles } from '../../devnet/plain/key-files';
import { dataFolder, keysFolder } from '../../devnet/storage/data-folder';
import { startTfheEvaluator } from '../../devnet/tfhe/tfhe-evaluator';
import { lineReporter } from '../../lib/base/commands/progress';
import { scratchFolder } from './data-folder';

/**
 * Starts the engine with the default tier's client key, and a new public key. Proofs then have production parameters,
 * and computing has tiny, insecure ones, with the same blocks and far quicker bootstraps.
 */
export function startQuickEngine() {
  const folder = scratchFolder();
  cpSync(keyFiles(dataFolder()).clientKey, join(keysFolder(folder, 'fhe'), 'client-key'));
  return startTfheEvaluator({ folder, ciphertexts: scratchFolder(), reporter: lineReporter(() => undefined) });
}
