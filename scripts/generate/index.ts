import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Command } from '../../lib/base/commands/help';
import { projectPath } from '../../lib/base/commands/project';
import { runCommand } from '../../lib/base/commands/run-command';
import { ensureBuild } from '../../lib/deploy/builds';
import { HOST_NAMES } from '../../lib/fhe/host-name';
import { abiFiles } from './abis';
import { messageFiles } from './messages';
import { wordListFiles } from './word-lists';

const COMMAND = {
  usage: 'npm run generate --',
  summary:
    'Compiles the contracts, and rewrites the generated files: the ABIs, the bytecode, the word lists and the English messages.',
  flags: {},
} satisfies Command;

await runCommand(COMMAND, async () => {
  for (const host of HOST_NAMES) await ensureBuild(host);
  for (const [path, text] of Object.entries({ ...wordListFiles(), ...messageFiles(), ...abiFiles() })) {
    await mkdir(dirname(projectPath(path)), { recursive: true });
    await writeFile(projectPath(path), text);
    console.log(`Wrote ${path}`);
  }
});
