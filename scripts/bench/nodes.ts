import assert from 'node:assert';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Page } from 'puppeteer-core';
import { toHex } from 'viem';
import { mineEvery } from '../../devnet/chain/mining';
import { type Devnet, startDevnet } from '../../devnet/start-devnet';
import { VIEW_KEY } from '../../lib/background/view/view';
import { sleep } from '../../lib/base/sleep';
import { factoryOf } from '../../lib/chain/contracts/factory';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import { openNetwork } from '../../lib/chain/node/clients';
import { confirm } from '../../lib/deploy/contract-deployer';
import { type Extension, launchExtension } from '../browser/launch';
import { playWord, startGame, waitForAnswer } from '../browser/popup-driver';
import { buildExtension } from '../launch/build-extension';
import { startLocalRelayer } from '../launch/local-relayer';
import { GUESSES, timeGuess } from './popup';
import { RATIOS } from './ratios';
import { newNonce } from './support/guess-call';
import { limitingLogs, type ServiceProxy, startProxy } from './support/proxy';
import { atMostTimes, type Measure, median } from './support/report';
import { request } from './support/requests';

const BLOCK_SECONDS = 2;
const BLOCKS_IN_30_DAYS = (30 * 86_400) / BLOCK_SECONDS;
const EARLIER_RELAYED_GAMES = 24;

interface Rig {
  devnet: Devnet;
  proxy: ServiceProxy;
  extension: Extension;
}

async function countRequests(proxy: ServiceProxy, work: () => Promise<unknown>): Promise<number> {
  const before = proxy.count;
  await work();
  return proxy.count - before;
}

/**
 * Plays a new game, and times its last five guesses. For all but the last, it also
 * counts the requests until a second after the colours.
 */
async function playGame({ proxy }: Rig, popup: Page): Promise<{ times: number[]; counts: number[] }> {
  await startGame(popup);
  await playWord(popup, 'books');
  const times: number[] = [];
  const counts: number[] = [];
  for (const word of GUESSES) {
    await request(popup, 'poll', {});
    // The pause grows, so that the guesses do not all come at the same point of a block.
    await sleep(1000 + times.length * 400);
    const isLast = word === GUESSES.at(-1);
    const count = await countRequests(proxy, async () => {
      times.push(await timeGuess(popup, word));
      if (!isLast) await sleep(1000);
    });
    if (!isLast) counts.push(count);
  }
  await waitForAnswer(popup);
  return { times, counts };
}

/** Waits for the last transactions of the game on show, since its deck goes back after its word has appeared. */
async function untilSettled(popup: Page): Promise<void> {
  const isSettled = `chrome.storage.session.get('${VIEW_KEY}').then((items) => items['${VIEW_KEY}'].view.game.ending.settled)`;
  await popup.waitForFunction(isSettled, { polling: 100 });
}

async function measurePlay(rig: Rig): Promise<Measure[]> {
  const { devnet, proxy, extension } = rig;
  const popup = await extension.open('popup.html');
  const instant = median((await playGame(rig, popup)).times);
  const stopping = new AbortController();
  const mining = mineEvery(devnet.chain, BLOCK_SECONDS, () => void devnet.catchUp(), stopping.signal).catch(
    () => undefined,
  );
  const { times, counts } = await playGame(rig, popup);
  await untilSettled(popup);
  await sleep(1000);
  const idle = await countRequests(proxy, () => sleep(60_000));
  await popup.close();
  const closed = await countRequests(proxy, () => sleep(60_000));
  stopping.abort();
  await mining;
  await devnet.chain.provider.request({ method: 'evm_setAutomine', params: [true] });
  return [
    { name: 'Requests in a minute: popup open, nothing under way', value: idle, unit: '', limit: 10 },
    { name: 'Requests in a minute: every page closed', value: closed, unit: '', limit: 1 },
    { name: 'Requests for a guess on 2 s blocks: most of four', value: Math.max(...counts), unit: '', limit: 14 },
    { name: 'Enter to colours with instant mining: median', value: instant, unit: 'ms' },
    { name: 'Enter to colours on 2 s blocks: median', value: median(times), unit: 'ms' },
    {
      name: 'Enter to colours on 2 s blocks: slowest',
      value: Math.max(...times),
      unit: 'ms',
      ...atMostTimes(RATIOS.guessOnSlowBlocks, {
        name: 'a block and a guess with instant mining',
        value: 1000 * BLOCK_SECONDS + instant,
      }),
    },
  ];
}

/** Makes Relayed games, and runs a relayer until it has logged `message` for each. */
async function runRelayer({ devnet, proxy }: Rig, folder: string, games: number, message: string): Promise<void> {
  const player = await devnet.chain.createAccount();
  const call = { ...factoryOf(openNetwork(devnet.deployment)), functionName: 'createRelayedGame' } as const;
  for (let made = 0; made < games; made++)
    await confirm(player, await player.wallet.writeContract({ ...call, args: [newNonce()] }));
  const settings = { RELAYER_DEVNET_URL: proxy.url, RELAYER_BOOKMARK_FILE: join(folder, 'bookmark.json') };
  const relayer = startLocalRelayer({ ...settings, RELAYER_LOG_LEVEL: 'info' }, true);
  let left = games;
  for await (const line of createInterface(relayer.stdout ?? process.stdin)) {
    if (JSON.parse(line).msg === message && --left === 0) break;
  }
  if (relayer.kill()) await once(relayer, 'exit');
  if (left > 0) throw new Error('The relayer stopped before it was done.');
}

async function measureMonthLater(rig: Rig, folder: string): Promise<Measure[]> {
  const { devnet, proxy, extension } = rig;
  await runRelayer(rig, folder, EARLIER_RELAYED_GAMES, 'served a game');
  await devnet.chain.provider.request({
    method: 'hardhat_mine',
    params: [toHex(BLOCKS_IN_30_DAYS), toHex(BLOCK_SECONDS)],
  });
  await devnet.catchUp();
  proxy.intercept = limitingLogs(10);
  const restart = await countRequests(proxy, () => runRelayer(rig, folder, 1, 'proving a batch'));

  const page = await extension.open('options.html');
  const { games } = await request(page, 'listHistory', { page: 0 });
  const game = games[0]?.address;
  assert(game, 'The history has no game to verify.');
  const verify = await countRequests(proxy, () => request(page, 'verifyGame', { game }));
  return [
    { name: 'Requests to verify a 30-day-old game of six guesses', value: verify, unit: '', limit: 50 },
    { name: 'Requests to restart the relayer after 30 days', value: restart, unit: '', limit: 50 },
  ];
}

/** Counts the requests of the extension and the relayer, at a proxy in front of all of a devnet's services. */
export async function measureNodes(folder: string, signal: AbortSignal): Promise<Measure[]> {
  await buildExtension('chrome', signal);
  const devnet = await startDevnet({ isTemporary: true, portOf: () => 0, log: () => undefined, signal });
  const proxy = await startProxy(devnet.deployment, configuredPort());
  const extension = await launchExtension();
  try {
    console.error('Playing with instant mining and on 2 s blocks, and then waiting two minutes.');
    const playing = await measurePlay({ devnet, proxy, extension });
    console.error('Moving the chain on by 30 days.');
    return [...playing, ...(await measureMonthLater({ devnet, proxy, extension }, folder))];
  } finally {
    await extension.browser.close();
    await Promise.all([proxy.close(), devnet.stop()]);
  }
}
