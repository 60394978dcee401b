import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { compileContracts } from '../../devnet/chain/hardhat';
import { projectPath } from '../../devnet/project';
import { abiFiles } from './abis';
import { messageFiles } from './messages';
import { wordListFiles } from './word-lists';

await compileContracts();
for (const [path, text] of Object.entries({ ...wordListFiles(), ...messageFiles(), ...(await abiFiles()) })) {
  await mkdir(dirname(projectPath(path)), { recursive: true });
  await writeFile(projectPath(path), text);
  console.log(`Wrote ${path}`);
}
