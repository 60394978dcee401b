import { terminal } from '../../../devnet/progress';
import { installPackages } from '../../../devnet/sponsor/install';

/** Installs the bundler before any test runs, because tests may talk only to loopback. */
export default async function setup() {
  await installPackages(terminal, new AbortController().signal);
}
