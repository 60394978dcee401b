import { existsSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { execaNode } from 'execa';
import { projectPath } from '../../lib/base/commands/project';

/** Matches a relative path in an import or an export. */
const RELATIVE_IMPORT = /(?<=(?:from |import\(?) ?['"])\.[^'"]*(?=['"])/g;

/** Writes the declarations of all that the package exports. */
export async function writeTypes(folder: string): Promise<void> {
  const tsc = projectPath('node_modules/@typescript/native/bin/tsc');
  await execaNode(tsc, ['--project', projectPath('tsconfig.types.json'), '--outDir', folder], {
    nodeOptions: [],
    ipc: false,
  });
  // The sources import without endings. A program that resolves modules as Node does would find no types through those.
  for (const name of await readdir(folder, { recursive: true })) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join(folder, name);
    const withEnding = (path: string): string =>
      existsSync(join(dirname(file), `${path}.d.ts`)) ? `${path}.js` : `${path}/index.js`;
    await writeFile(file, (await readFile(file, 'utf8')).replace(RELATIVE_IMPORT, withEnding));
  }
}
