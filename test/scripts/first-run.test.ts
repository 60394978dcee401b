// The project's own hooks run here, through the real npm, in a project whose one package is a local tarball.

import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { scripts } from '../../package.json';
import { scratchFolder } from '../support/data-folder';

const SCRIPTS = ['start', 'test', 'demo'];

const env = { NODE_OPTIONS: undefined, npm_config_offline: 'true', npm_config_loglevel: 'silent' };
const npm = (cwd, args, more = {}) => execa('npm', args, { cwd, env: { ...env, ...more } });

/** Makes a project that has no node_modules, and whose scripts print the version of the package that they import. */
async function createProject(version) {
  const [folder, source] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(source, 'package.json'), JSON.stringify({ name: 'needed', version }));
  await npm(source, ['pack', '--pack-destination', folder]);
  const own = SCRIPTS.flatMap((name) => [
    [`pre${name}`, scripts[`pre${name}`]],
    [name, `node --print "require('needed/package.json').version"`],
  ]);
  const devDependencies = { needed: `file:needed-${version}.tgz` };
  const manifest = { name: 'project', type: 'module', scripts: Object.fromEntries(own), devDependencies };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  cpSync(projectPath('bin'), join(folder, 'bin'), { recursive: true });
  await npm(folder, ['install', '--package-lock-only']);
  return folder;
}

function copyOf(project, folder = scratchFolder()) {
  cpSync(project, folder, { recursive: true });
  return folder;
}

let first, second;
beforeAll(async () => {
  [first, second] = await Promise.all(['1.0.0', '2.0.0'].map(createProject));
});

test.each(SCRIPTS)('`npm run %s` installs missing packages first, even with NODE_ENV=production', async (script) => {
  expect(await npm(copyOf(first), ['run', script], { NODE_ENV: 'production' })).toMatchObject({
    stdout: '1.0.0',
    stderr: expect.stringContaining('they are installed first'),
  });
});

test('packages are installed again only when the lock file asks for others', async () => {
  const folder = copyOf(first);
  const installedAt = () => statSync(join(folder, 'node_modules/.package-lock.json')).mtimeMs;
  await npm(folder, ['start']);
  const before = installedAt();
  writeFileSync(join(folder, 'package-lock.json'), readFileSync(join(folder, 'package-lock.json')));
  expect(await npm(folder, ['start'])).toMatchObject({ stdout: '1.0.0', stderr: '' });
  expect(installedAt()).toBe(before);
  expect((await npm(copyOf(second, folder), ['start'])).stdout).toBe('2.0.0');
});

test("the checkout's own packages count as current, though those for other systems are absent", async () => {
  expect(await execa(process.execPath, [projectPath('bin/check-packages.js')])).toMatchObject({ stderr: '' });
});

test('any other command says to install the packages', async () => {
  const folder = scratchFolder();
  for (const path of ['bin/fheordle.js', 'package.json', 'wxt.config.ts'])
    cpSync(projectPath(path), join(folder, path));
  expect(await execa('npm', ['run', 'devnet'], { cwd: folder, env, reject: false })).toMatchObject({
    exitCode: 1,
    stderr: 'The packages are not installed. Run "npm ci" first.',
  });
});
