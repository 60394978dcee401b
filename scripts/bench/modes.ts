import assert from 'node:assert';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Address } from 'viem';
import { type Devnet, startDevnet } from '../../devnet/start-devnet';
import { factoryOf, findSharedGame, listNewestGames } from '../../lib/chain/contracts/factory';
import { readGame } from '../../lib/chain/contracts/game';
import type { Network } from '../../lib/chain/node/clients';
import { stockCall } from '../../lib/chain/send/draw-gas';
import type { Call } from '../../lib/chain/send/intent';
import { confirm, type Deployer } from '../../lib/deploy/contract-deployer';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { ANSWERS } from '../../lib/game/generated/answers';
import { encodeWord } from '../../lib/game/word';
import { startLocalRelayer } from '../launch/local-relayer';
import { guessCallOn, newNonce } from './support/guess-call';
import { watchMemory } from './support/memory';
import type { Measure } from './support/report';

const BOARDS = 200;
const BURST = 24;
const BURST_TIMEOUT_MS = 5 * 60_000;

async function gasOf(account: Deployer, call: Call): Promise<number> {
  return Number((await confirm(account, await account.wallet.writeContract(call))).gasUsed);
}

const relayedStart = (network: Network): Call => ({
  ...factoryOf(network),
  functionName: 'createRelayedGame',
  args: [newNonce()],
});

async function measureStarts({ chain }: Devnet, network: Network): Promise<Measure[]> {
  const draw = await gasOf(await chain.createAccount(), stockCall(network));
  const relayed = await gasOf(await chain.createAccount(), relayedStart(network));
  return [
    { name: 'Starting a Relayed game, against a tenth of a plain draw', value: relayed, unit: 'gas', limit: draw / 10 },
  ];
}

/** Sends the same guess to a Daily with one board and, after reverting the chain, to a Daily with many. */
async function measureCrowdedDaily(devnet: Devnet, network: Network): Promise<Measure[]> {
  const { chain, deployment } = devnet;
  const join = { ...factoryOf(network), functionName: 'joinDaily', args: [deployment.firstDay, newNonce()] };
  const player = await chain.createAccount();
  await gasOf(player, join);
  const address = await findSharedGame(network, 'daily', deployment.firstDay);
  assert(address, 'Joining made no Daily.');
  const guess = await guessCallOn(devnet, address, player.wallet.account.address, 'crane');

  const snapshot = await chain.provider.request({ method: 'evm_snapshot' });
  const alone = await gasOf(player, guess);
  await chain.provider.request({ method: 'evm_revert', params: [snapshot] });
  for (let boards = 1; boards < BOARDS; boards++)
    await gasOf(await chain.createAccount(), { ...join, gas: 1_000_000n });
  return [
    {
      name: 'Daily guess with 200 boards, against with 1',
      value: await gasOf(player, guess),
      unit: 'gas',
      limit: alone,
    },
  ];
}

async function hasCorrectWord({ evaluator }: Devnet, network: Network, address: Address): Promise<boolean> {
  const { index, word } = await readGame(network, address);
  if (!word || evaluator.status(word) !== 'ready') return false;
  return Number(await evaluator.decrypt(word)) === encodeWord(ANSWERS[Number(await evaluator.decrypt(index))] ?? '');
}

async function measureBurst(devnet: Devnet, network: Network): Promise<Measure[]> {
  const { chain, deployment } = devnet;
  const relayer = startLocalRelayer({ RELAYER_DEVNET_URL: deployment.urls.rpc, RELAYER_LOG_LEVEL: 'info' }, true);
  const peakMemory = watchMemory(relayer.pid);
  const logged: string[] = [];
  if (relayer.stdout) createInterface(relayer.stdout).on('line', (line) => logged.push(JSON.parse(line).msg));
  const count = (message: string): number => logged.filter((other) => other === message).length;
  const deadline = Date.now() + BURST_TIMEOUT_MS;
  async function until(isDone: () => boolean): Promise<void> {
    while (!isDone() && Date.now() < deadline && relayer.exitCode === null) await sleep(100);
  }

  await until(() => count('relayer ready') > 0);
  const player = await chain.createAccount();
  const began = Date.now();
  for (let games = 0; games < BURST; games++) await gasOf(player, relayedStart(network));
  await until(() => count('served a game') >= BURST);
  const seconds = (Date.now() - began) / 1000;
  if (relayer.kill()) await once(relayer, 'exit');

  const { games } = await listNewestGames(network, player.wallet.account.address, { limit: BURST });
  const served = (await Promise.all(games.map((game) => hasCorrectWord(devnet, network, game)))).filter(Boolean).length;
  assert(deployment.relayer, 'The devnet names no relayer.');
  const transactions = await chain.reader.getTransactionCount({ address: deployment.relayer });
  return [
    { name: 'Relayer, burst of 24: games lost or wrong', value: BURST - served, unit: '', limit: 0 },
    { name: 'Relayer, burst of 24: transactions', value: transactions, unit: '', limit: BURST },
    { name: 'Relayer, burst of 24: proofs', value: count('proving a batch'), unit: '' },
    { name: 'Relayer, burst of 24: time to clear', value: seconds, unit: 's' },
    { name: 'Relayer, burst of 24: peak memory', value: peakMemory(), unit: 'MB', limit: 1000 },
  ];
}

/** The figures of the Daily and Relayed modes, on a devnet in this process. */
export async function measureModes(signal: AbortSignal): Promise<Measure[]> {
  const devnet = await startDevnet({
    isTemporary: true,
    decks: 0,
    keepsDecks: false,
    portOf: () => 0,
    log: () => undefined,
    signal,
  });
  const network = await openFheNetwork(devnet.deployment);
  try {
    const burst = await measureBurst(devnet, network);
    return [...(await measureStarts(devnet, network)), ...(await measureCrowdedDaily(devnet, network)), ...burst];
  } finally {
    await devnet.stop();
  }
}
