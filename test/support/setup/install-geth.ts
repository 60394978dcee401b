import { installGeth } from '../../../devnet/geth/install';
import { terminal } from '../../../devnet/progress';

export default async function setup() {
  await installGeth(terminal);
}
