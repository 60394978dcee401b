// What the client and the pages' requests cost on a small account, and on one that is a hundred times as large.

import assert from 'node:assert';
import type { Address } from 'viem';
import { getAddress, toHex } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import type { Devnet } from '../../devnet/start-devnet';
import { startDevnet } from '../../devnet/start-devnet';
import { startBackground } from '../../lib/background/background';
import { handleRequest } from '../../lib/background/requests/handle-request';
import type { OperationName } from '../../lib/background/requests/protocol';
import { activeSeat, currentData, currentStore } from '../../lib/background/state/current';
import type { NetworkData } from '../../lib/background/state/state';
import { poll } from '../../lib/base/retry';
import { sleep } from '../../lib/base/sleep';
import type { Deployment } from '../../lib/chain/deployment';
import { deploymentId } from '../../lib/chain/deployment';
import type { Client } from '../../lib/client/create-client';
import { createClient } from '../../lib/client/create-client';
import { createMemoryStore, emptyClientData } from '../../lib/client/store';
import { score } from '../../lib/game/colours';
import { ANSWERS } from '../../lib/game/generated/answers';
import type { PastGame } from '../../lib/play/records';
import { archiveGames, shownGame } from '../../lib/play/seat';
import { updateSeat } from '../../lib/play/session';
import { memoryArea } from '../../lib/vault/memory-area';
import { createPlayAccount } from '../../lib/wallet/account';
import { launchExtension } from '../browser/launch';
import { startGame } from '../browser/popup-driver';
import { buildExtension } from '../launch/build-extension';
import { measureCommand } from './command';
import { GUESSES, THINKING_MS, timeGuesses } from './popup';
import { newClient } from './support/player';
import { startProxy } from './support/proxy';
import type { Baseline, Measure } from './support/report';
import { atMostTimes, median, timed } from './support/report';
import { admitUnproven, unprovenInputs } from './support/unproven-inputs';

const SMALL = 20;
const LARGE = 2000;
const UNFINISHED = 50;
const RUNS = 5;

/** A cost that is this many times its own on the small account still counts as level. */
const MAX_GROWTH = 1.25;

/** The requests that a page makes of an account, which need no input of their own. */
const REQUESTS: [OperationName, object][] = [
  ['tick', {}],
  ['listAccounts', {}],
  ['listPermits', {}],
  ['listNetworks', {}],
  ['listDailies', {}],
  ['listOtherRaces', {}],
  ['readLimits', {}],
  ['readStatistics', {}],
  ['checkPermits', {}],
  ['listHistory', { page: 0 }],
  ['listEarlierGames', { page: 0 }],
  ['listLeaders', { page: 0 }],
  ['listOwnChallenges', { page: 0 }],
  ['selectMode', { mode: 'solo' }],
];

/** The milliseconds of each action or request, by its name. */
type Times = Record<string, number>;

interface Costs {
  times: Times;
  callsForGuess: number;
  bytesForArchiving: number;
}

/** Makes up finished games, since playing so many would take hours. They are stored, and are not on chain. */
function madeUpGames(deployment: Deployment, player: Address, length: number): PastGame[] {
  return ANSWERS.slice(0, length).map((word, index) => ({
    deployment: deploymentId(deployment),
    player,
    address: getAddress(toHex(index + 1, { size: 20 })),
    position: null,
    mode: 'solo',
    number: null,
    rows: [...GUESSES.slice(0, 3), word].map((guess) => ({ word: guess, colours: score(word, guess) })),
    ending: { result: 'won', word, counts: true, minted: true, settled: true },
  }));
}

async function medianOf(work: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  while (times.length < RUNS) times.push(await timed(work));
  return median(times);
}

/** Times each action of a client whose store has these data. */
async function timeActions(client: Client): Promise<Times> {
  const times: Times = {};
  async function time<Result>(name: string, action: () => Promise<Result>): Promise<Result> {
    const began = performance.now();
    const result = await action();
    times[`client: ${name}`] = performance.now() - began;
    return result;
  }
  await client.listGames();
  const { id: game, address } = await time('startGame', () => client.startGame());
  assert(address, 'The game has no board.');
  await client.getGame({ game });
  const guesses: number[] = [];
  for (const word of GUESSES) {
    guesses.push(await timed(() => client.guess({ game, word })));
    await client.getGame({ game });
  }
  times['client: guess'] = median(guesses);
  await time('giveUp', () => client.giveUp({ game }));
  const reads = {
    getGame: () => client.getGame({ game }),
    listGames: client.listGames,
    getHistory: () => client.getHistory(),
    getStatistics: client.getStatistics,
    getLeaderboard: client.getLeaderboard,
    verifyGame: () => client.verifyGame({ address }),
    listPermits: client.listPermits,
    createPermit: () => client.createPermit({ name: 'A permit', lifetime: 600 }),
  };
  for (const [name, action] of Object.entries(reads)) times[`client: ${name}`] = await medianOf(action);
  return times;
}

/** Times each request of a background whose vault has these data, and counts what a guess and an archiving cost. */
async function timeRequests(devnet: Devnet, data: Partial<NetworkData>): Promise<Costs> {
  const proxy = await startProxy(devnet.deployment);
  const local = memoryArea();
  const counts = { calls: 0, bytes: 0 };
  proxy.intercept = (_, forward) => {
    counts.calls++;
    return forward();
  };
  const ignore = (): undefined => undefined;
  const background = startBackground({
    local: {
      ...local,
      set(items) {
        counts.bytes += JSON.stringify(items).length;
        return local.set(items);
      },
    },
    session: memoryArea(),
    devnetUrl: proxy.deploymentFor('player').urls.rpc,
    proverRunner: () => assert.fail('No request here takes a proof.'),
    metaMaskId: '',
    openWalletPort: () => assert.fail('This player has no MetaMask.'),
    awaitAccess: async () => true,
    lockAfter: ignore,
    showBadge: ignore,
    keepAwake: ignore,
    resumeEvery: ignore,
  });
  async function ask(operation: OperationName, input: object): Promise<void> {
    const reply = await handleRequest(background, { operation, input });
    if (!reply.ok) throw new Error(reply.message);
  }
  const settle = (): Promise<true> => poll(async () => (background.jobs.isBusy ? undefined : true), { intervalMs: 2 });
  async function countOf(what: keyof typeof counts, work: () => Promise<unknown>): Promise<number> {
    counts[what] = 0;
    await work();
    await settle();
    return counts[what];
  }

  try {
    await background.ready.then(settle);
    await currentStore(background.vault).update((stored) => Object.assign(stored, data));
    await ask('newGame', {}).then(settle);
    const { id: game = '' } = shownGame(activeSeat(currentData(background.vault.state))) ?? {};
    const calls: number[] = [];
    for (const [row, word] of GUESSES.entries())
      calls.push(await countOf('calls', () => ask('guess', { game, row, word })));
    const times: Times = {};
    for (const [name, input] of REQUESTS) times[`page: ${name}`] = await medianOf(() => ask(name, input));
    await ask('giveUp', { game, row: GUESSES.length }).then(settle);
    const session = await background.connect();
    const bytesForArchiving = await countOf('bytes', () =>
      updateSeat(session, (seat, state) => archiveGames(state, seat, ({ id }) => id === game)),
    );
    return { times, callsForGuess: median(calls), bytesForArchiving };
  } finally {
    await proxy.close();
  }
}

/** Measures a new account that has so many games in its history, and has opened these Challenges. */
async function measureAccount(devnet: Devnet, finished: number, codes: readonly string[]): Promise<Costs> {
  const { deployment } = devnet;
  const account = createPlayAccount([], generatePrivateKey());
  const store = createMemoryStore({
    ...emptyClientData(),
    history: madeUpGames(deployment, account.address, finished),
  });
  const client = createClient({ deployment, account: privateKeyToAccount(account.privateKey), store });
  for (const code of codes) await client.startGame({ mode: 'challenge', code });
  const actions = await timeActions(client);
  const accounts = { list: [account], active: account.address };
  const costs = await timeRequests(devnet, { ...store.state, accounts });
  return { ...costs, times: { ...actions, ...costs.times } };
}

/** Times guesses through a client in Node and through the popup, each after the same pause. */
async function compareWithPopup(devnet: Devnet, signal: AbortSignal): Promise<Measure> {
  await buildExtension('chrome', signal);
  const extension = await launchExtension();
  const inPopup = await extension
    .open('popup.html')
    .then((popup) => startGame(popup).then(() => timeGuesses(popup, GUESSES)))
    .finally(() => extension.browser.close());
  const client = newClient({ deployment: devnet.deployment });
  const { id: game } = await client.startGame();
  const inNode: number[] = [];
  for (const word of GUESSES) {
    await sleep(THINKING_MS);
    inNode.push(await timed(() => client.guess({ game, word })));
  }
  await client.giveUp({ game });
  const baseline = { name: 'Enter to colours in the popup', value: median(inPopup) };
  return { name: 'A guess through the client in Node', value: median(inNode), unit: 'ms', ...atMostTimes(1, baseline) };
}

function level(name: string, unit: string, value: number, baseline: Baseline): Measure {
  return { name, value, unit, ...atMostTimes(MAX_GROWTH, baseline) };
}

/** Measures the command's start, a guess in Node, and what grows with an account. */
export async function measureClient(signal: AbortSignal): Promise<Measure[]> {
  const evaluator = createPlainEvaluator(unprovenInputs);
  const devnet = await startDevnet({ isTemporary: true, evaluator, decks: 4, log: () => undefined, signal });
  try {
    const setter = newClient({
      deployment: devnet.deployment,
      prove: ({ account, values }) => admitUnproven(devnet, account, values),
    });
    const codes: string[] = [];
    while (codes.length < UNFINISHED) codes.push((await setter.createChallenge({ word: 'abbey' })).code);
    console.error('Measuring a small account and a large one, each with 50 unfinished games.');
    const small = await measureAccount(devnet, SMALL, codes);
    const large = await measureAccount(devnet, LARGE, codes);
    const idle = await measureAccount(devnet, SMALL, []);
    const atSmall = (value = Number.NaN): Baseline => ({ name: `at ${SMALL} games`, value });
    const growthOf = (name: string): number => (large.times[name] ?? 0) - (small.times[name] ?? 0);
    return [
      ...(await measureCommand()),
      await compareWithPopup(devnet, signal),
      level('A guess, with 50 unfinished games', 'calls', small.callsForGuess, {
        name: 'with none',
        value: idle.callsForGuess,
      }),
      level('A guess, at 2,000 games', 'calls', large.callsForGuess, atSmall(small.callsForGuess)),
      level('Archiving a game, at 2,000 games', 'bytes', large.bytesForArchiving, atSmall(small.bytesForArchiving)),
      // The times have no target. Those that have grown most come first.
      ...Object.entries(large.times)
        .sort(([one], [other]) => growthOf(other) - growthOf(one))
        .map(([name, value], place) => ({
          name: `${name}, at 2,000 games${place === 0 ? ', which grew most' : ''}`,
          value,
          unit: 'ms',
          baseline: { ...atSmall(small.times[name]), maxRatio: MAX_GROWTH },
        })),
    ];
  } finally {
    await devnet.stop();
  }
}
