// What holds for the checkout as a whole: its floors, its line ends, and what the relayer needs of it.

import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { ANSWERS } from '../../lib/game/generated/answers';
import { scripts } from '../../package.json';
import vitestConfig from '../../vitest.config';
import { secretOf } from '../support/background';
import { run } from '../support/command';
import { openBoard } from '../support/contracts/modes';
import { factoryOf } from '../support/contracts/solo';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';

function copyOf(...paths) {
  const folder = scratchFolder();
  for (const path of paths) cpSync(projectPath(path), join(folder, path), { recursive: true });
  symlinkSync(projectPath('node_modules'), join(folder, 'node_modules'));
  return folder;
}

const RESTRICTED = 'noRestrictedImports';

/** A new file, what it imports, and the rule that must refuse that. */
const PLANTED = [
  ['lib/base/a.ts', '../game/word', RESTRICTED],
  ['lib/game/a.ts', '../chain/hex', RESTRICTED],
  ['lib/chain/a.ts', '../fhe/handle', RESTRICTED],
  ['lib/fhe/a.ts', '../permits/records', RESTRICTED],
  ['lib/fhe/cofhe-v1/a.ts', '../../vault/layout', RESTRICTED],
  ['lib/vault/a.ts', '../play/records', RESTRICTED],
  ['lib/wallet/a.ts', '../permits/records', RESTRICTED],
  ['lib/permits/a.ts', '../fhe/cofhe-v1/input', RESTRICTED],
  ['lib/networks/a.ts', '../fhe/cofhe-v1', RESTRICTED],
  ['lib/play/a.ts', '@cofhe/sdk', RESTRICTED],
  ['lib/play/e.ts', '@fhevm/sdk/viem', RESTRICTED],
  ['lib/play/f.ts', '../fhe/fhevm/input', RESTRICTED],
  ['lib/play/g.ts', '../fhe/cofhe/version', RESTRICTED],
  ['lib/play/h.ts', '../base/translate', RESTRICTED],
  ['lib/client/a.ts', '../base/translate', RESTRICTED],
  ['lib/client/b.ts', '../wording/games', RESTRICTED],
  ['lib/history/a.ts', '../doctor/examine', RESTRICTED],
  ['lib/doctor/a.ts', '../background/view', RESTRICTED],
  ['lib/background/operations/a.ts', '../../../components/common/client', RESTRICTED],
  ['relayer/a.ts', '../devnet/hosts', RESTRICTED],
  ['service/a.ts', '../devnet/hosts', RESTRICTED],
  ['components/a.ts', '../lib/fhe/cofhe-v1/input', RESTRICTED],
  ['lib/play/b.ts', './c', 'noImportCycles'],
  ['lib/play/c.ts', './b', 'noImportCycles'],
  ['lib/play/d.ts', '../permits/records', undefined],
];

let refusals;
beforeAll(async () => {
  const folder = copyOf(
    'lib',
    'relayer',
    'service',
    'biome.json',
    'package.json',
    '.gitignore',
    'components/common/messaging/client.ts',
  );
  for (const [file, path] of PLANTED)
    writeFileSync(join(folder, file), `import type { A } from '${path}';\n\nexport type B = A[];\n`);
  const args = ['lint', '--reporter=github', '--max-diagnostics=none', ...PLANTED.map(([file]) => file)];
  const { stdout } = await execa(projectPath('node_modules/.bin/biome'), args, { cwd: folder, reject: false });
  refusals = stdout.split('\n');
});

test.each(PLANTED)('an import of a type in %s from %s is refused by %s', (file, _, rule) => {
  const rules = refusals
    .filter((line) => line.includes(`${file},`))
    .map((line) => /title=lint\/\w+\/(\w+)/.exec(line)[1]);
  expect(rules).toEqual(rule ? [rule] : []);
});

test("each of lib's folders is on a floor", () => {
  const { overrides } = JSON.parse(readFileSync(projectPath('biome.json'), 'utf8'));
  expect(overrides.flatMap(({ includes }) => includes)).toEqual(
    expect.arrayContaining(
      readdirSync(projectPath('lib'), { withFileTypes: true })
        .filter((entry) => entry.isDirectory())
        .map(({ name }) => `lib/${name}/**`),
    ),
  );
});

test("outside the hosts' folders, a contract reaches its host by these paths alone", () => {
  const imports = readdirSync(projectPath('contracts'), { recursive: true })
    .filter((name) => name.endsWith('.sol') && !name.startsWith('hosts'))
    .flatMap((name) =>
      [...readFileSync(projectPath('contracts', name), 'utf8').matchAll(/from "(.*)"/g)].map(([, path]) => path),
    );
  expect(new Set(imports.filter((path) => /^@(?!openzeppelin)|hosts/.test(path)))).toEqual(
    new Set([
      '@host/Gate.sol',
      '@host/Inputs.sol',
      '@vendor/Host.sol',
      '@vendor/IHostErrors.sol',
      '@vendor/Lookup.sol',
      '@vendor/Op.sol',
    ]),
  );
});

test.each([
  ['`npm test` and `npm run test:all`', 'npm test && npm run test:all'],
  ['the commands of .ci/run', readFileSync(projectPath('.ci/run'), 'utf8').replace(/^\s*#.*/gm, '')],
])('%s run every suite once', (_, commands) => {
  const expand = (text) => text.replace(/npm (?:run )?(test[\w:-]*)/g, (_call, name) => expand(scripts[name]));
  const patterns = [...expand(commands).matchAll(/--project="?([\w*-]+)/g)].map(
    ([, pattern]) => new RegExp(`^${pattern.replace('*', '.*')}$`),
  );
  const suites = vitestConfig.test.projects.map(({ test }) => test.name);
  expect(suites.flatMap((suite) => patterns.filter((pattern) => pattern.test(suite)).map(() => suite))).toEqual(suites);
});

test('a checkout with core.autocrlf has the same bytes as any other', async () => {
  const [windows, other] = [scratchFolder(), scratchFolder()];
  for (const [folder, setting] of [
    [windows, true],
    [other, false],
  ])
    await execa('git', ['-c', `core.autocrlf=${setting}`, 'checkout-index', '--all', `--prefix=${folder}/`], {
      cwd: projectPath(),
    });
  const files = (await execa('git', ['ls-files'], { cwd: projectPath() })).stdout.trim().split('\n');
  expect(files).toContain('contracts/FHEordle.sol');
  expect(files.filter((file) => !readFileSync(join(windows, file)).equals(readFileSync(join(other, file))))).toEqual(
    [],
  );
});

test('the relayer, and its prover, serve a game with nothing but lib/ and the command beside them', async () => {
  const fhe = await startFheChain({ withProofs: true });
  onTestFinished(() => fhe.stop());
  const { game } = await openBoard(fhe, await factoryOf(fhe), await fhe.createAccount(), 'createRelayedGame');
  const env = {
    RELAYER_PRIVATE_KEY: fhe.relayerKey,
    RELAYER_DEVNET_URL: fhe.deployment.urls.rpc,
    RELAYER_HEALTH_PORT: '0',
  };
  await run(
    'relayer',
    [],
    env,
    copyOf('bin', 'cli', 'lib', 'relayer', 'package.json', 'tsconfig.json', 'wxt.config.ts'),
  ).says('served a game');
  expect(await secretOf(fhe, game.address)).toBe(ANSWERS[await fhe.readRaw(await game.read('getWordId'))]);
});
