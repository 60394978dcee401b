// This child process makes one proof. Proving blocks a thread for many seconds, which would stall the relayer or a
// command if it ran in their own process.

import tfhe from 'node-tfhe';
import type { ProverReport } from './protocol';
import { serveOrder } from './serve';

const report = (message: ProverReport): void => void process.send?.(message, () => undefined);
const hear = serveOrder(() => ({ loadTfhe: async () => tfhe, keyCache: null }), report);

process.on('message', hear);
process.once('disconnect', () => process.exit());
