import { installPackages } from '../../../devnet/sponsor/install';
import { terminal } from '../../../lib/base/commands/progress';

/** Installs the bundler before any test runs, because tests may talk only to loopback. */
export default async function setup() {
  await installPackages(terminal, new AbortController().signal);
}
