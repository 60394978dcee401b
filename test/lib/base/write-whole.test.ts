import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { projectPath } from '../../../lib/base/commands/project';
import { writeWhole } from '../../../lib/base/commands/write-whole';
import { scratchFolder } from '../../support/data-folder';

test.skipIf(process.platform === 'win32')(
  'a write that the disk cuts short fails, and leaves the old file',
  async () => {
    const folder = join(scratchFolder(), 'new');
    const file = join(folder, 'key');
    writeWhole(file, 'old');
    expect(statSync(file).mode & 0o777).toBe(0o600);

    const script = `import { writeWhole } from './lib/base/commands/write-whole'; writeWhole(process.argv[1], 'x'.repeat(8_000_000));`;
    const node = [process.execPath, '--import', 'tsx', '--input-type=module', '--eval', script, file];
    // The limit on a file's size stands in for a disk that fills up.
    const { stderr } = await execa('sh', ['-c', 'ulimit -f 4000; exec "$@"', 'sh', ...node], {
      cwd: projectPath(),
      reject: false,
    });
    expect(stderr).toContain('EFBIG');
    expect([readdirSync(folder), readFileSync(file, 'utf8')]).toEqual([['key'], 'old']);
  },
);
