import { installGeth } from '../../../devnet/geth/install';
import { terminal } from '../../../lib/base/commands/progress';

export default async function setup() {
  await installGeth(terminal);
}
