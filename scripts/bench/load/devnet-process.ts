// The load benchmark runs its devnet in this process, so that the devnet's memory can be read alone. The chain is
// stored on disk as usual.

import { join } from 'node:path';
import { admittedSchema, createPlainEvaluator } from '../../../devnet/plain/plain-evaluator';
import { startDevnet } from '../../../devnet/start-devnet';
import { openAppendLog } from '../../../devnet/storage/append-log';
import { dataFolder } from '../../../devnet/storage/data-folder';
import { unprovenInputs } from '../support/unproven-inputs';

const inputs = openAppendLog(join(dataFolder(), 'unproven-inputs.jsonl'), admittedSchema);
const evaluator = createPlainEvaluator(unprovenInputs, { inputs });
// This host signs each input by itself, so one request gives a player the pads for all their games.
const { deployment } = await startDevnet({ host: 'cofhe-v1', evaluator, portOf: () => 0, log: () => undefined });
process.send?.(deployment);
process.once('disconnect', () => process.exit());
