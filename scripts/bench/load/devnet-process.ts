// The devnet under load, in a process of its own so that its memory can be read. It stores its chain as any does.
import { join } from 'node:path';
import { admittedSchema, createPlainEvaluator } from '../../../devnet/plain/plain-evaluator';
import { startDevnet } from '../../../devnet/start-devnet';
import { openAppendLog } from '../../../devnet/storage/append-log';
import { dataFolder } from '../../../devnet/storage/data-folder';
import { unprovenInputs } from '../support/unproven-inputs';

const inputs = openAppendLog(join(dataFolder(), 'unproven-inputs.jsonl'), admittedSchema);
const evaluator = createPlainEvaluator(unprovenInputs, { inputs });
const { deployment } = await startDevnet({ evaluator, portOf: () => 0, log: () => undefined });
process.send?.(deployment);
process.once('disconnect', () => process.exit());
