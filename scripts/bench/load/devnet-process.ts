// The load benchmark runs its devnet in this process, so that the devnet's memory can be read alone. The chain is
// stored on disk as usual.

import { startDevnet } from '../../../devnet/start-devnet';

const { deployment } = await startDevnet({ portOf: () => 0, log: () => undefined });
process.send?.(deployment);
process.once('disconnect', () => process.exit());
