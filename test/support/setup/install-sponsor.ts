import { terminal } from '../../../devnet/progress';
import { installPackages } from '../../../devnet/sponsor/install';

/** Before any test, since those talk to loopback alone. */
export default async function setup() {
  await installPackages(terminal, new AbortController().signal);
}
