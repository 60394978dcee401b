import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dataFolder } from '../../devnet/storage/data-folder';
import { startEngine } from '../../devnet/tfhe/start-engine';
import { terminal } from '../../lib/base/commands/progress';

/** Builds the engine and makes its keys, outside any test's time limit. It throws if there is no Rust. */
export default async function setup() {
  const ciphertexts = mkdtempSync(join(tmpdir(), 'fheordle-'));
  await (await startEngine({ folder: dataFolder(), ciphertexts, reporter: terminal })).stop();
  rmSync(ciphertexts, { recursive: true });
}
