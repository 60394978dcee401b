import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { cachePath } from '../../devnet/project';
import { writeWhole } from '../../devnet/storage/write-whole';

/** Returns the text that `compile` gives, and runs it only if no earlier run has compiled the very same inputs. */
export async function compileOnce(inputs, compile) {
  const file = cachePath('compiled', createHash('sha256').update(JSON.stringify(inputs)).digest('hex'));
  if (!existsSync(file)) writeWhole(file, await compile());
  return readFileSync(file, 'utf8');
}
