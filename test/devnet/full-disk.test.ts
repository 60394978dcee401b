import * as fs from 'node:fs';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { openAppendLog } from '../../devnet/storage/append-log';
import { score } from '../../lib/game/colours';
import { unprovenInputs } from '../../scripts/bench/support/unproven-inputs';
import { startBackground } from '../support/background';
import { scratchFolder } from '../support/data-folder';
import { post, startFheChain } from '../support/fhe-chain';

vi.mock('node:fs', async (importOriginal) => {
  const real = await importOriginal();
  return { ...real, appendFileSync: vi.fn(real.appendFileSync), statfsSync: vi.fn(real.statfsSync) };
});

/** Makes each append stop halfway, as it does on a full disk. */
function fillDisk() {
  vi.mocked(fs.appendFileSync).mockImplementation((path, data) => {
    fs.writeFileSync(path, data.slice(0, data.length / 2), { flag: 'a' });
    throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
  });
}

const freeDisk = () => vi.resetAllMocks();
afterEach(freeDisk);

vi.stubEnv('DEVNET_DATA', scratchFolder());

/** One evaluator serves every start, since this kind stores no input. */
const evaluator = createPlainEvaluator(unprovenInputs);

async function start(options = {}) {
  const fhe = await startFheChain({ decks: 0, isTemporary: false, answers: ['crane'], evaluator, ...options });
  onTestFinished(() => fhe.stop());
  return fhe;
}

test('the player and a restart are both told of a full disk, and the game goes on once it has room', async () => {
  const first = await start();
  const app = startBackground(first);
  await app.act('newGame');
  fillDisk();
  expect((await app.guess('books')).trouble.message).toContain("The devnet's disk is full.");

  freeDisk();
  await app.act('retry');
  const rows = [{ word: 'books', colours: score('crane', 'books') }];
  expect(app.game().rows).toEqual(rows);
  const head = await first.chain.reader.getBlock();
  await first.stop();

  fillDisk();
  await expect(start()).rejects.toThrow(/^The disk that holds .* is full. Nothing is lost./);
  freeDisk();
  const { chain } = await start();
  expect(await chain.reader.getBlock({ blockNumber: head.number })).toEqual(head);
});

test('with --block-time, mining goes on once the disk has room', async () => {
  const { chain } = await start({ blockTime: '0.1' });
  const before = await chain.reader.getBlockNumber();
  fillDisk();
  await vi.waitFor(() => expect(chain.reader.getBlockNumber()).rejects.toThrow('is full'), { timeout: 60_000 });
  freeDisk();
  await vi.waitUntil(async () => (await chain.reader.getBlockNumber()) > before + 5n, { timeout: 60_000 });
});

test('the node names a full disk even if only another service has had to write', async () => {
  const { deployment } = await start();
  vi.mocked(fs.statfsSync).mockReturnValue({ blocks: 1000, bavail: 0, bsize: 4096 });
  const { body } = await post(deployment.urls.rpc, { method: 'eth_blockNumber' });
  expect(body.error).toMatchObject({ code: -32098, message: expect.stringContaining('is full') });
});

test('an entry that did not fit leaves no part of itself in a log', () => {
  const path = `${scratchFolder()}/log.jsonl`;
  const log = openAppendLog(path, z.string());
  log.append('first');
  fillDisk();
  expect(() => log.append('second')).toThrow('ENOSPC');
  freeDisk();
  log.append('third');
  expect(openAppendLog(path, z.string()).takeEarlier()).toEqual(['first', 'third']);
});
