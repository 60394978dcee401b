import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { chainFolder } from '../../devnet/storage/data-folder';
import { nowInSeconds } from '../../lib/base/clock';
import { readBoard } from '../../lib/chain/contracts/board';
import { fetchDevnetDeployment } from '../../lib/chain/local-devnet/client';
import { devnetUrl } from '../../lib/chain/local-devnet/ports';
import { readChainTime } from '../../lib/chain/node/chain-time';
import { openNetwork } from '../../lib/chain/node/clients';
import { score } from '../../lib/game/colours';
import { startBackground } from '../support/background';
import { run } from '../support/command';
import { scratchFolder } from '../support/data-folder';
import { FREE_PORTS } from '../support/variables';

const folder = scratchFolder();
const stored = (name) => join(chainFolder(folder, 'plain', 'cofhe-v2'), name);
const rpc = devnetUrl();

const launch = (args = [], env = {}) => run('devnet', args, { ...FREE_PORTS, DEVNET_DATA: folder, ...env });

async function start(...args) {
  const running = launch(args);
  await running.says('Devnet ready');
  return { ...running, network: openNetwork(await fetchDevnetDeployment(rpc)) };
}

let app;

test('after kill -9, even in the middle of a write, the same blocks, word, pad and permit serve on', async () => {
  const first = await start();
  app = startBackground(first.network);
  await app.act('newGame');
  await app.guess('books');
  const head = await first.network.reader.getBlock();
  const boardOn = async ({ reader }) => readBoard({ reader }, app.game().address, app.address());
  const { pad } = await boardOn(first.network);
  await first.stop('SIGKILL');
  appendFileSync(stored('blocks-v2.jsonl'), '{"accounts":{"0x02f8');
  appendFileSync(stored('empty-blocks-v2.bin'), 'part of a record');

  const restartedAt = nowInSeconds();
  const { network, signal } = await start();
  expect((await network.reader.getBlock({ blockNumber: head.number })).hash).toBe(head.hash);
  // The chain's clock was set during the start, however long that took. Both clocks count whole seconds.
  const chainTime = await readChainTime(network);
  expect(chainTime).toBeGreaterThanOrEqual(restartedAt - 1);
  expect(chainTime).toBeLessThanOrEqual(nowInSeconds() + 1);
  // The pad's value was read before the restart, so the row is right only if the devnet still has the same one.
  await app.guess('cakes');
  expect((await boardOn(network)).rows[1].pad).toBe(pad.handle);
  const { game, notices } = await app.act('giveUp', app.row());
  expect(game.rows).toEqual(['books', 'cakes'].map((word) => ({ word, colours: score(game.ending.word, word) })));
  expect([notices, app.data().permits.list.length]).toEqual([[], 1]);

  // A second devnet is refused while the first is suspended, as by Ctrl-Z, and also once it runs again.
  onTestFinished(() => signal('SIGCONT'));
  for (const name of ['SIGSTOP', 'SIGCONT']) {
    signal(name);
    const second = await launch(['--reset'], { DEVNET_RPC_PORT: '0' }).exit;
    expect(second).toEqual({ code: 1, output: expect.stringContaining(`The devnet at ${rpc} is using`) });
  }
});

test('a damaged chain is named and left as it is, and --reset starts a chain that the extension notices once', async () => {
  const damaged = readFileSync(stored('blocks-v2.jsonl'), 'utf8').replace('"receipts"', 'receipts');
  writeFileSync(stored('blocks-v2.jsonl'), damaged);
  const { code, output } = await launch().exit;
  expect([code, readFileSync(stored('blocks-v2.jsonl'), 'utf8') === damaged]).toEqual([1, true]);
  expect(output).toMatch(/Line \d+ of .*blocks-v2.jsonl is damaged.*--reset/);

  await start('--reset');
  expect(app.seat().usedPads).toHaveLength(2);
  const { notices, game } = await app.settle();
  expect([notices, game]).toEqual([[expect.stringContaining('The local chain was reset')], null]);
  expect(app.seat().usedPads).toEqual([]);
  expect((await app.act('dismissNotice', { notice: notices[0] })).notices).toEqual([]);
  expect(app.data().history).toHaveLength(1);
});
