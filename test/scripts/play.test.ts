// `fheordle play` and the example bot, as a person runs them.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { execa } from 'execa';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { readCurrentGame } from '../../lib/chain/contracts/factory';
import { score } from '../../lib/game/colours';
import { drawKeys, drawRow } from '../../scripts/play/draw';
import { secretOf } from '../support/background';
import { run, runNode } from '../support/command';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 2 });
});
afterAll(() => fhe.stop());

const newPlayer = () => ({ DEVNET_RPC_PORT: new URL(fhe.deployment.urls.rpc).port, PLAYER_DATA: scratchFolder() });

/** Runs the command to its end, with these lines typed. */
const play = (env, args = [], lines = []) =>
  execa('node', [join(process.env.TEST_COMMANDS, 'main.js'), 'play', ...args], {
    env,
    input: lines.join('\r\n'),
    reject: false,
  });

async function wordOf({ PLAYER_DATA }) {
  const player = privateKeyToAddress(readFileSync(join(PLAYER_DATA, 'devnet-key-v1'), 'utf8'));
  return secretOf(fhe, await readCurrentGame(fhe.network, player));
}

test('a game that is left goes on at the next run, and ends with its word', async () => {
  const env = newPlayer();
  const first = await play(env, [], ['zzzzz', 'BOOKS']);
  const word = await wordOf(env);
  const row = drawRow({ word: 'books', colours: score(word, 'books') }, false);
  for (const text of ['Not in the word list', row, 'Untried: ACDE', 'go on with this game'])
    expect(first.stdout).toContain(text);

  const { stdout, exitCode } = await play(env, [], [word]);
  expect([exitCode, stdout.includes(row)]).toEqual([0, true]);
  expect(stdout.split('\n').slice(-2)).toEqual(['Solved in 2.', `The word was ${word.toUpperCase()}`]);
});

test('a solver that is killed finishes the same game at the next run, and prints only JSON', async () => {
  const env = newPlayer();
  const killed = run('play', ['--solver'], env);
  await killed.says('Scoring');
  await killed.stop('SIGKILL');
  const word = await wordOf(env);
  const result = JSON.parse((await play(env, ['--solver', '--json'])).stdout);
  expect(result).toMatchObject({ mode: 'solo', word });
  expect(result.rows).toEqual(result.rows.map((row) => ({ word: row.word, colours: score(word, row.word) })));
  expect(new Set(result.rows.map((row) => row.word)).size).toBe(result.rows.length);
});

test('another network takes a key from the environment, which needs funds and keeps to the limits', async () => {
  const file = join(scratchFolder(), 'network.json');
  writeFileSync(file, JSON.stringify(fhe.deployment));
  const key = generatePrivateKey();
  const env = { ...newPlayer(), PLAYER_PRIVATE_KEY: key };
  const args = ['--network', file, '--mode', 'daily'];
  const failure = (text) => ({ exitCode: 1, stderr: expect.stringContaining(text) });

  expect(await play(newPlayer(), args)).toMatchObject(failure('Set PLAYER_PRIVATE_KEY'));
  expect(await play(env, args)).toMatchObject(failure(`Its address is ${privateKeyToAddress(key)}`));
  await fhe.chain.fund(privateKeyToAddress(key));
  expect(await play(env, [...args, '--step-limit', '0.0000001'])).toMatchObject(
    failure('Above your limit for one step'),
  );
  expect((await play(env, [...args, '--step-limit', '0.1'], ['give up'])).stdout).toMatch(
    /sealed until midnight UTC.$/,
  );

  const files = readdirSync(env.PLAYER_DATA, { recursive: true }).filter((name) => name.endsWith('.json'));
  expect(files.map((name) => readFileSync(join(env.PLAYER_DATA, name), 'utf8').includes(key.slice(2)))).toEqual([
    false,
  ]);
});

test('a terminal with colours gets each tile and key in its own', () => {
  const row = { word: 'react', colours: score('crane', 'react') };
  expect(stripVTControlCharacters(drawRow(row, true))).toBe(' R  E  A  C  T ');
  const backgrounds = (text) => [...text.matchAll(/\[(42|43|100)m\S* (\w)/g)].map(([, code, letter]) => letter + code);
  expect(backgrounds(drawRow(row, true))).toEqual(['R43', 'E43', 'A42', 'C43', 'T100']);
  expect(backgrounds(drawKeys([row], true))).toEqual(['E43', 'R43', 'T100', 'A42', 'C43']);
});

test('the example bot wins a game, in under 30 lines that import only public names', async () => {
  const source = readFileSync(projectPath('examples/bot/index.ts'), 'utf8');
  expect(source.split('\n').length).toBeLessThan(30);
  expect([...source.matchAll(/from '(.*)'/g)].map(([, name]) => name)).toEqual(['fheordle', 'viem/accounts']);
  const { code, output } = await runNode(['--import', 'tsx', 'examples/bot/index.ts', fhe.deployment.urls.rpc]).exit;
  expect({ code, output }).toEqual({ code: 0, output: expect.stringMatching(/Won in \d\. The word was [A-Z]{5}\n$/) });
});
