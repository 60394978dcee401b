import { join } from 'node:path';
import { hexToBytes } from 'viem';
import type { Reporter } from '../lib/base/commands/progress';
import type { Tier } from '../lib/chain/deployment';
import type { Evaluator } from './coprocessor/evaluator';
import { admittedSchema, createPlainEvaluator } from './plain/plain-evaluator';
import { startTfheOpener } from './plain/tfhe-opener';
import { openAppendLog } from './storage/append-log';
import { dataFolder } from './storage/data-folder';
import type { Secrets } from './storage/saved-network';
import { startTfheEvaluator } from './tfhe/tfhe-evaluator';

export interface TierSettings {
  /** Where this chain's values are kept. */
  folder: string;
  secrets: Secrets;
  reporter: Reporter;
  signal: AbortSignal;
}

async function startPlain({ folder, secrets, reporter, signal }: TierSettings): Promise<Evaluator> {
  const inputs = openAppendLog(join(folder, 'inputs.jsonl'), admittedSchema);
  const opener = await reporter.step('Loading the keys', () =>
    startTfheOpener({ folder: dataFolder(), log: reporter.log, signal }),
  );
  return createPlainEvaluator(opener, { inputs, randomKey: hexToBytes(secrets.random) });
}

/** Starts a tier's evaluator, with the values that it had stored. */
export function startEvaluator(tier: Tier, settings: TierSettings): Promise<Evaluator> {
  if (tier === 'plain') return startPlain(settings);
  return startTfheEvaluator({ ...settings, folder: dataFolder(), ciphertexts: join(settings.folder, 'ciphertexts') });
}
