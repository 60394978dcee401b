import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { cachePath } from '../../lib/base/commands/project';
import { writeWhole } from '../../lib/base/commands/write-whole';

/**
 * Returns the text that `compute` gives, and runs it only if no earlier run had the very same inputs. `inputs` must hold
 * all that the result depends on, including the versions of the tools that make it.
 */
export async function computeOnce(inputs: unknown, compute: () => string | Promise<string>): Promise<string> {
  const file = cachePath('results', createHash('sha256').update(JSON.stringify(inputs)).digest('hex'));
  if (!existsSync(file)) writeWhole(file, await compute());
  return readFileSync(file, 'utf8');
}
