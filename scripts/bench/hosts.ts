import { fetchDevnetDeployment } from '../../lib/chain/local-devnet/client';
import { devnetUrl } from '../../lib/chain/local-devnet/ports';
import { type Network, openNetwork } from '../../lib/chain/node/clients';
import type { HostName } from '../../lib/fhe/host-name';
import type { Extension } from '../browser/launch';
import { playWord, startGame } from '../browser/popup-driver';
import { costOf, firstGuess } from './costs';
import { GUESSES, timeGuesses } from './popup';
import { RATIOS } from './ratios';
import { hcuOf } from './support/hcu';
import { timePlainDecryption, timePlainEncryption } from './support/plain-sdk';
import { atMostTimes, type Baseline, type Measure, median } from './support/report';
import { runStart } from './support/start-command';
import { whilePlaying } from './support/while-playing';

interface Game {
  network: Network;
  milliseconds: number;
  megabytes: number;
  /** The number of decryption requests for one guess. */
  decryptions: number;
}

/** Returns a function that says how many decryptions the background has asked for since this call. */
async function countDecryptions({ browser }: Extension): Promise<() => number> {
  const session = await (
    await browser.waitForTarget((target) => target.type() === 'service_worker')
  ).createCDPSession();
  let count = 0;
  session.on('Network.requestWillBeSent', ({ request }) => {
    if (request.method === 'POST' && /(sealoutput|user-decrypt)$/.test(request.url)) count++;
  });
  await session.send('Network.enable');
  return () => count;
}

async function playOn<T>(folder: string, host: HostName, measure: (game: Game) => Promise<T>): Promise<T> {
  console.error(`Playing on ${host}.`);
  // A first start compiles the contracts, so that the compiler's memory is not counted in the game's.
  await (await runStart(folder, host)).stop();
  return whilePlaying(
    folder,
    async ({ start, extension, popup }) => {
      const times = await timeGuesses(popup, GUESSES);
      // A board's first pad is unsealed as the board opens, so the guess that is counted is the second.
      await startGame(popup);
      await playWord(popup, 'books');
      // Watching the requests slows them, so this guess is not timed.
      const counted = await countDecryptions(extension);
      await playWord(popup, 'cakes');
      const figures = { milliseconds: median(times), decryptions: counted(), megabytes: start.memory() };
      return measure({ ...figures, network: openNetwork(await fetchDevnetDeployment(devnetUrl())) });
    },
    host,
  );
}

async function measureCofheV2(
  { network, milliseconds, megabytes }: Game,
  first: Game,
  proof: Baseline,
): Promise<Measure[]> {
  const { tasks, gas } = await costOf(network, await firstGuess(network));
  return [
    {
      name: 'cofhe-v1: Enter to colours',
      value: first.milliseconds,
      unit: 'ms',
      ...atMostTimes(RATIOS.guessOnCofheV1, proof),
    },
    { name: 'cofhe-v1: peak memory', value: first.megabytes, unit: 'MB' },
    {
      name: 'cofhe-v2: Enter to colours',
      value: milliseconds,
      unit: 'ms',
      ...atMostTimes(RATIOS.guessOnCofheV2, proof),
    },
    { name: 'cofhe-v2: peak memory', value: megabytes, unit: 'MB', limit: 1.2 * first.megabytes },
    { name: 'cofhe-v2: a guess', value: tasks, unit: 'tasks', limit: 16 },
    { name: 'cofhe-v2: a guess on the devnet', value: gas, unit: 'gas' },
  ];
}

async function measureFhevm({ network, milliseconds, megabytes, decryptions }: Game): Promise<Measure[]> {
  const guess = await network.reader.getTransactionReceipt({ hash: await firstGuess(network) });
  const plain = await timePlainDecryption(network);
  return [
    { name: 'fhevm: one plain SDK decryption', value: plain, unit: 'ms' },
    {
      name: 'fhevm: Enter to colours',
      value: milliseconds,
      unit: 'ms',
      ...atMostTimes(RATIOS.guessOnFhevm, { name: 'one plain SDK decryption', value: plain }),
    },
    { name: 'fhevm: decryption requests for a guess', value: decryptions, unit: '', limit: 1 },
    { name: 'fhevm: peak memory', value: megabytes, unit: 'MB', limit: 1500 },
    { name: 'fhevm: a guess', value: Number(guess.gasUsed), unit: 'gas', limit: 850_000 },
    { name: 'fhevm: a guess, in all', value: hcuOf(guess).total, unit: 'HCU', limit: 2_500_000 },
  ];
}

/** Plays the same game on each FHE host, with `npm start` and in Chrome. */
export async function measureHosts(folder: string): Promise<Measure[]> {
  const first = await playOn(folder, 'cofhe-v1', async (game) => game);
  const proof = { name: 'one plain SDK proof', value: await timePlainEncryption() };
  return [
    ...(await playOn(folder, 'cofhe-v2', (game) => measureCofheV2(game, first, proof))),
    ...(await playOn(folder, 'fhevm', measureFhevm)),
  ];
}
