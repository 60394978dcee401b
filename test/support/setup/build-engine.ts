import { buildEngine } from '../../../devnet/tfhe/build-engine';
import { terminal } from '../../../lib/base/commands/progress';

/** Builds the engine, outside any test's time limit. It throws if there is no Rust. */
export default async function setup() {
  await terminal.step('Building the TFHE-rs engine', (show) => buildEngine({ show }));
}
