import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { ensureBuild } from '../../devnet/chain/builds';
import { projectPath } from '../../devnet/project';
import { runCommand } from '../../lib/base/commands/run-command';
import { HOST_NAMES } from '../../lib/fhe/host-name';
import { abiFiles } from './abis';
import { messageFiles } from './messages';
import { wordListFiles } from './word-lists';

await runCommand([], async () => {
  for (const host of HOST_NAMES) await ensureBuild(host);
  for (const [path, text] of Object.entries({ ...wordListFiles(), ...messageFiles(), ...abiFiles() })) {
    await mkdir(dirname(projectPath(path)), { recursive: true });
    await writeFile(projectPath(path), text);
    console.log(`Wrote ${path}`);
  }
});
