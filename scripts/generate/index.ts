import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { projectPath } from '../../lib/base/commands/project';
import { ensureBuild } from '../../lib/deploy/builds';
import { HOST_NAMES } from '../../lib/fhe/host-name';
import { abiFiles } from './abis';
import { messageFiles } from './messages';
import { wordListFiles } from './word-lists';

/** Compiles the contracts if they have changed, and rewrites the generated files. */
export async function run(): Promise<void> {
  for (const host of HOST_NAMES) await ensureBuild(host);
  for (const [path, text] of Object.entries({ ...wordListFiles(), ...messageFiles(), ...abiFiles() })) {
    await mkdir(dirname(projectPath(path)), { recursive: true });
    await writeFile(projectPath(path), text);
    console.log(`Wrote ${path}`);
  }
}
