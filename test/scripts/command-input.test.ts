// What a command takes from its user: flags through the real npm, `.env`, and files as Windows saves them.

import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { explainFlagsKeptByNpm } from '../../cli/npm-flags';
import { readEnvFile, SKIP_ENV_FILE } from '../../lib/base/commands/env-file';
import { projectPath } from '../../lib/base/commands/project';
import { DEPLOYMENT_VERSION } from '../../lib/chain/deployment';
import { readConfig } from '../../relayer/config';
import { findDeployment } from '../../scripts/deploy/files';
import { scratchFolder } from '../support/data-folder';

const KEY = `0x${'12'.repeat(32)}`;

async function exec(program, args, options) {
  const { exitCode, all } = await execa(program, args, {
    all: true,
    reject: false,
    stripFinalNewline: false,
    ...options,
  });
  return { code: exitCode, output: all };
}

function saved(contents, name = 'file', folder = scratchFolder()) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const ENCODINGS = [
  ['UTF-8 with a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
];

describe('a flag that npm kept', () => {
  test.each([
    ['run deploy --estimate -- --network rehearsal', 'npm run deploy -- --estimate --network rehearsal'],
    ['run zip --network=rehearsal', 'npm run zip -- --network rehearsal'],
    ['run zip --network rehearsal', 'npm run zip -- --network rehearsal'],
  ])('stops `npm %s`, which shows the right command', async (typed, right) => {
    expect(await exec('npm', ['--silent', ...typed.split(' ')], { cwd: projectPath() })).toEqual({
      code: 1,
      output: expect.stringContaining(`\n  ${right}\n`),
    });
  });

  const options = {
    estimate: { type: 'boolean' },
    once: { type: 'boolean' },
    network: { type: 'string' },
    'block-time': { type: 'string' },
  };
  function check(kept, args = [], command = 'start') {
    const variables = Object.entries(kept).map(([name, value]) => [`npm_config_${name}`, value]);
    const env = { npm_lifecycle_event: 'start', npm_lifecycle_script: 'node bin/fheordle.js start' };
    const refusal = explainFlagsKeptByNpm(options, {
      argv: ['node', projectPath('bin/fheordle.js'), command, ...args],
      env: { ...env, ...Object.fromEntries(variables) },
    });
    return refusal?.split('\n  ').at(-1) ?? 'runs';
  }

  test.each([
    [{ block_time: '2' }, ['--once'], 'npm start -- --block-time 2 --once'],
    [{ network: 'true' }, ['my file.json'], 'npm start -- --network "my file.json"'],
    [{ network: 'true', block_time: 'true' }, ['a', '2'], 'npm start -- --block-time VALUE --network VALUE'],
    ...['est', 'estimat', 'estimates', 'estmate', 'esitmate', 'estimete'].map((name) => [
      { [name]: 'true' },
      [],
      'npm start -- --estimate',
    ]),
    [{ dry_run: 'true' }, [], expect.stringContaining('no --dry-run, so nothing was done')],
    [{ estimate: '' }, [], 'runs'],
    [{ estimate: 'true' }, ['--estimate'], 'runs'],
    [{ only: 'prod', network_timeout: '9', nodedir: '/usr' }, [], 'runs'],
  ])('as %j, with the arguments %j, gives %j', (kept, args, outcome) => expect(check(kept, args)).toEqual(outcome));

  test('is not held against a command that the script starts', () =>
    expect(check({ estimate: 'true' }, [], 'relayer')).toBe('runs'));
});

describe('.env', () => {
  const text = `# Keys\r\nexport KEY=\u200e${KEY}\r\n  # More\r\n \r\nURL = https://a.example/?b=c # Ours\r\nNONE=\r\nCONTEXT='{"a": "#"}'`;

  test.each(ENCODINGS)('is read in %s', (_, encode) =>
    expect(readEnvFile(saved(encode(text)))).toEqual({
      KEY,
      URL: 'https://a.example/?b=c',
      NONE: '',
      CONTEXT: '{"a": "#"}',
    }),
  );

  test('keeps the backslashes of a Windows path in quotes', () =>
    expect(readEnvFile(saved('DATA="C:\\repos\\game"'))).toEqual({ DATA: 'C:\\repos\\game' }));

  test.each([
    [Buffer.from(`A=${KEY}`, 'utf16le'), 'save it again as UTF-8'],
    [`A=1\n${KEY}`, 'Line 2 of'],
    [`A="${KEY}`, 'Line 1 of'],
    [`$env:A="${KEY}"`, 'Line 1 of'],
    [`VITE_KEY=${KEY}`, 'VITE_KEY in'],
    [`WXT_KEY=${KEY}`, 'could be built into the extension'],
  ])('with fault %# is refused, and no value is repeated', (contents, message) => {
    const read = () => readEnvFile(saved(contents));
    expect(read).toThrow(message);
    expect(read).not.toThrow(KEY.slice(2, 20));
  });

  test('reaches a command but loses to real variables, and reaches no command that a test runs', async () => {
    const folder = scratchFolder();
    for (const path of ['cli', 'lib/base', 'package.json'])
      cpSync(projectPath(path), join(folder, path), { recursive: true });
    symlinkSync(projectPath('node_modules'), join(folder, 'node_modules'));
    saved('ONE=file\nTWO=file\nTHREE=file', '.env', folder);
    const program = `import { runCommand } from './cli/run-command';
      import { environmentAsGiven } from './lib/base/commands/env-file';
      const pick = ({ ONE, TWO, THREE }) => ({ ONE, TWO, THREE });
      await runCommand(async () => async () => console.log(JSON.stringify({ all: pick(process.env), given: pick(environmentAsGiven()) })), { readsEnvFile: true });`;
    const args = ['--import', 'tsx', saved(program, 'main.ts', folder)];
    const given = { TWO: 'real', THREE: '' };
    const seenWith = async (more) =>
      JSON.parse(
        (await exec(process.execPath, args, { cwd: folder, env: { ...process.env, ...given, ...more } })).output,
      );
    expect(await seenWith({ [SKIP_ENV_FILE]: undefined })).toEqual({ all: { ONE: 'file', ...given }, given });
    expect(await seenWith({})).toEqual({ all: given, given });
  });

  test('is ignored by git', async () => {
    const { output } = await exec('git', ['check-ignore', '.env', '.env.local'], { cwd: projectPath() });
    expect(output).toBe('.env\n.env.local\n');
  });
});

test.each(ENCODINGS)('the relayer and the commands read files in %s', async (_, encode) => {
  const stored = JSON.parse(readFileSync(projectPath('test/fixtures/v2/fhevm/deployment.json'), 'utf8'));
  const { contracts } = stored;
  const file = saved(encode(JSON.stringify({ ...stored, version: DEPLOYMENT_VERSION }, null, 2)));
  const config = readConfig({ RELAYER_DEPLOYMENT_FILE: file, RELAYER_KEY_FILE: saved(encode(`${KEY}\r\n`)) });
  expect({
    key: config.privateKey,
    relayer: await config.findDeployment(),
    command: await findDeployment(file),
  }).toMatchObject({ key: KEY, relayer: { contracts }, command: { contracts } });
});

test('the relayer says so when a deployment file is not text', () => {
  const environment = { RELAYER_DEPLOYMENT_FILE: saved(Buffer.from('{"é"}', 'latin1')), RELAYER_PRIVATE_KEY: KEY };
  expect(() => readConfig(environment)).toThrow('not UTF-8 or UTF-16');
});
