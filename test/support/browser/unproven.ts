// Set a word, Tools and a network's checks each make a real proof, which takes many seconds. A test whose subject is not
// the proof can use this devnet and this extension, which skip it. All else in them is real, including the prover's
// worker and the verifier's signature.

import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { createPlainEvaluator } from '../../../devnet/plain/plain-evaluator';
import { projectPath } from '../../../lib/base/commands/project';
import { unprovenInputs } from '../../../scripts/bench/support/unproven-inputs';
import { launchExtension } from '../../../scripts/browser/launch';
import { scratchFolder } from '../data-folder';
import { startFheChain } from '../fhe-chain';
import { startMixedEvaluator } from '../native-verifier';
import { copyBuild } from './builds';
import { builtInPort } from './checks';

/** CoFHE's SDK refuses a key that is much shorter than a real one. */
const BLANK_KEY = new Uint8Array(16_384);

/** Starts a devnet that takes inputs with no proof. By default it has the RPC port that the built extension calls. */
export function startUnprovenDevnet(options = {}) {
  const evaluator = createPlainEvaluator({ ...unprovenInputs, publicKeys: { publicKey: BLANK_KEY, crs: BLANK_KEY } });
  return startFheChain({ evaluator, portOf: builtInPort, ...options });
}

/** Starts a devnet that takes inputs with no proof, and also checks real proofs from the clients that make them. */
export async function startMixedDevnet() {
  return startFheChain({ evaluator: await startMixedEvaluator(), portOf: builtInPort });
}

/** Starts a browser with a copy of the built extension that makes no proofs. It cannot encrypt for fhEVM. */
export function launchUnprovenExtension(browser = 'chrome') {
  const folder = scratchFolder();
  copyBuild(folder, browser);
  cpSync(projectPath('test/support/browser/unproven-tfhe.js'), join(folder, 'tfhe/tfhe.js'));
  return launchExtension({ browser, folder });
}
