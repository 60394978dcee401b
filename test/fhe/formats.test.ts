import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { keysFolder } from '../../devnet/storage/data-folder';
import { readSavedNetwork } from '../../devnet/storage/saved-network';
import { projectPath } from '../../lib/base/commands/project';
import { decodeWord } from '../../lib/game/word';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';

const FIXTURE = projectPath('test/fixtures/v1/devnet');

const start = () =>
  startFheChain({
    host: 'cofhe-v1',
    withProofs: true,
    fhe: true,
    isTemporary: false,
    keepsDecks: false,
    decks: 0,
    answers: ['crane'],
  });

// The fixture has a draw's index. Its word and the server key are left out for their size, and are made again.
test('version 1 of the keys, chain and ciphertexts opens, and is refused once its keys are gone', async () => {
  const folder = scratchFolder();
  cpSync(FIXTURE, folder, { recursive: true });
  vi.stubEnv('DEVNET_DATA', folder);
  const fhe = await start();
  onTestFinished(() => fhe.stop());

  const [index] = readdirSync(join(FIXTURE, 'fhe-chain-v1/ciphertexts'));
  expect([fhe.evaluator.status(index), await fhe.evaluator.decrypt(index)]).toEqual(['ready', 0n]);
  const { game } = readSavedNetwork(join(FIXTURE, 'fhe-chain-v1'));
  const factory = await fhe.contractAt('FHEordleFactory', game.contracts.factory);
  const [{ args }] = await fhe.chain.reader.getContractEvents({ ...factory, eventName: 'WordStocked', fromBlock: 0n });
  expect(decodeWord(Number(await fhe.evaluator.decrypt(args.word)))).toBe('abbey');

  await fhe.stop();
  rmSync(keysFolder(folder, 'fhe'), { recursive: true });
  await expect(start()).rejects.toThrow(/were made with are gone.*--reset/);
});
