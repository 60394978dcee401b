// What a newcomer's game costs with the pool of decks, and what a deck costs to make.

import assert from 'node:assert';
import { parseEventLogs, type TransactionReceipt } from 'viem';
import { startGethNetwork } from '../../devnet/geth/network';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { type Devnet, startDevnet } from '../../devnet/start-devnet';
import { lineReporter } from '../../lib/base/commands/progress';
import { gameAbi } from '../../lib/chain/contracts/generated/abis';
import { readPool } from '../../lib/chain/contracts/supply';
import { makeDeckCall } from '../../lib/chain/send/draw-gas';
import { MAX_TRANSACTION_GAS } from '../../lib/chain/send/gas-rules';
import { ClientMemory } from '../../lib/client/memory';
import { confirm } from '../../lib/deploy/contract-deployer';
import type { HostName } from '../../lib/fhe/host-name';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { costOfReceipt } from './costs';
import { HCU_LIMITS, hcuOf } from './support/hcu';
import type { Receipts } from './support/player';
import { newPlayer, playWords, withReceipts, wordOf } from './support/player';
import type { Measure } from './support/report';
import { unprovenInputs } from './support/unproven-inputs';

/** The transactions that give a game its word: the start, any steps of a draw, and the dealing that follows the game. */
const WORD_STEPS = ['createGame', 'drawWord', 'returnDeck'];

/** The receipts of a game with a plain draw, of making one deck, and of games that then borrow that deck. */
export interface PoolRun {
  plain: Receipts;
  deck: TransactionReceipt[];
  pooled: Receipts[];
}

/** Reads one figure from a transaction. */
type Figure = (receipt: TransactionReceipt) => number;

const tasks: Figure = (receipt) => costOfReceipt(receipt).tasks;
const pads: Figure = ({ logs }) => parseEventLogs({ abi: gameAbi, eventName: 'PadDealt', logs }).length;
const hostGas: Figure = (receipt) => costOfReceipt(receipt).hostGas;
const gas: Figure = ({ gasUsed }) => Number(gasUsed);
const hcu: Figure = (receipt) => hcuOf(receipt).total;
const longestChain: Figure = (receipt) => hcuOf(receipt).longest;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]): number => sum(values) / values.length;

/** Adds a figure up over some of a game's steps, or over all of them. */
const totalOf = (game: Receipts, figure: Figure, steps = Object.keys(game)): number =>
  sum(steps.flatMap((step) => game[step] ?? []).map(figure));

const dearestGuess = ({ pooled }: PoolRun, figure: Figure): number =>
  Math.max(...pooled.flatMap(({ guessWord = [] }) => guessWord.map(figure)));

/** Has a new account win a Solo game in four guesses, prove the win and give the deck back. */
async function playNewcomer(devnet: Devnet, memory: ClientMemory): Promise<Receipts> {
  const client = await newPlayer(devnet, { provesWins: true, memory });
  const [, receipts] = await withReceipts(devnet, client, async () => {
    const game = await client.startGame();
    return playWords(client, game, ['books', 'cakes', 'ducks', await wordOf(devnet, game)]);
  });
  assert(receipts.mint, 'The win was not proven.');
  return receipts;
}

/** Plays on a network whose pool is empty. Every game is a new account's. */
export async function runPool(devnet: Devnet, games: number): Promise<PoolRun> {
  const network = await openFheNetwork(devnet.deployment);
  const memory = new ClientMemory();
  const plain = await playNewcomer(devnet, memory);
  const operator = await devnet.chain.createAccount();
  const deck: TransactionReceipt[] = [];
  while ((await readPool(network)).decks === 0)
    deck.push(await confirm(operator, await operator.wallet.writeContract(makeDeckCall(network))));
  const pooled: Receipts[] = [];
  while (pooled.length < games) pooled.push(await playNewcomer(devnet, memory));
  return { plain, deck, pooled };
}

/** The gas of each step and of whole games, and how soon a deck has paid for itself. */
function gasMeasures(where: string, { plain, deck, pooled }: PoolRun, figure: Figure, limit?: number): Measure[] {
  const meanOf = (steps?: string[]): number => mean(pooled.map((game) => totalOf(game, figure, steps)));
  const deckGas = sum(deck.map(figure));
  const saved = totalOf(plain, figure, WORD_STEPS) - meanOf(WORD_STEPS);
  const dearest = Math.max(...pooled.map((game) => totalOf(game, figure)));
  return [
    { name: 'a start with a plain draw', value: totalOf(plain, figure, WORD_STEPS), unit: 'gas' },
    { name: "a draw's first step", value: sum((plain.drawWord ?? []).slice(0, 1).map(figure)), unit: 'gas' },
    {
      name: "a draw's largest step",
      value: Math.max(...(plain.drawWord ?? []).map(figure)),
      unit: 'gas',
      limit: 6_000_000,
    },
    ...Object.keys(pooled[0] ?? {}).map((step) => ({
      name: `from a deck, ${step}`,
      value: meanOf([step]),
      unit: 'gas',
    })),
    { name: 'a whole game with a plain draw', value: totalOf(plain, figure), unit: 'gas' },
    { name: `a whole game from a deck, dearest of ${pooled.length}`, value: dearest, unit: 'gas', limit },
    { name: 'making a deck', value: deckGas, unit: 'gas' },
    { name: 'a deck has paid for itself after', value: deckGas / saved, unit: 'games' },
  ].map((measure) => ({ ...measure, name: `${where}: ${measure.name}` }));
}

/** Judges a run on CoFHE under Osaka's rules. */
export function cofheMeasures(run: PoolRun): Measure[] {
  const { plain, deck, pooled } = run;
  const wordTasks = pooled.map((game) => totalOf(game, tasks, WORD_STEPS));
  const maxGas = Number(MAX_TRANSACTION_GAS);
  return [
    {
      name: 'CoFHE: a start with a plain draw, besides its pad',
      value: totalOf(plain, tasks, WORD_STEPS) - totalOf(plain, pads, WORD_STEPS),
      unit: 'tasks',
      limit: 320,
    },
    {
      name: `CoFHE: a start and its dealing, mean of ${pooled.length}`,
      value: mean(wordTasks),
      unit: 'tasks',
      limit: 60,
    },
    { name: 'CoFHE: a start and its dealing, dearest', value: Math.max(...wordTasks), unit: 'tasks' },
    { name: 'CoFHE: a guess, with its next pad', value: dearestGuess(run, tasks), unit: 'tasks', limit: 16 },
    { name: 'CoFHE: making a deck', value: sum(deck.map(tasks)), unit: 'tasks' },
    {
      name: "CoFHE's host: the largest transaction",
      value: Math.max(...[...deck, ...Object.values(plain).flat()].map(hostGas)),
      unit: 'gas',
      limit: maxGas,
    },
    ...gasMeasures("CoFHE's host", run, hostGas, 6_000_000),
  ];
}

/** Judges a run on fhEVM. */
export function fhevmMeasures(run: PoolRun): Measure[] {
  const { plain, deck, pooled } = run;
  const all = [...deck, ...[plain, ...pooled].flatMap((game) => Object.values(game).flat())];
  const wordHcu = pooled.map((game) => totalOf(game, hcu, WORD_STEPS));
  return [
    { name: 'fhevm: a start with a plain draw', value: totalOf(plain, hcu, WORD_STEPS), unit: 'HCU' },
    { name: 'fhevm: the largest transaction', value: Math.max(...all.map(gas)), unit: 'gas', limit: 10_000_000 },
    { name: 'fhevm: a start and its dealing, dearest', value: Math.max(...wordHcu), unit: 'HCU', limit: 4_500_000 },
    { name: 'fhevm: a guess, with its next pad', value: dearestGuess(run, hcu), unit: 'HCU', limit: 2_500_000 },
    { name: 'fhevm: making a deck', value: sum(deck.map(hcu)), unit: 'HCU' },
    {
      name: 'fhevm: the largest transaction',
      value: Math.max(...all.map(hcu)),
      unit: 'HCU',
      limit: 0.9 * HCU_LIMITS.total,
    },
    {
      name: 'fhevm: the longest chain',
      value: Math.max(...all.map(longestChain)),
      unit: 'HCU',
      limit: 0.9 * HCU_LIMITS.longest,
    },
    ...gasMeasures('fhevm', run, gas),
  ];
}

async function runOn(starting: Promise<Devnet>, games: number): Promise<PoolRun> {
  const devnet = await starting;
  return runPool(devnet, games).finally(() => devnet.stop());
}

/** Measures the pool on the hosts that public chains run: on the devnet under Osaka, and on geth under Amsterdam. */
export async function measurePool(signal: AbortSignal): Promise<Measure[]> {
  const settings = (host: HostName) => ({ host, decks: 0, evaluator: createPlainEvaluator(unprovenInputs) });
  const devnet = (host: HostName): Promise<Devnet> =>
    startDevnet({
      ...settings(host),
      isTemporary: true,
      keepsDecks: false,
      portOf: () => 0,
      log: console.error,
      signal,
    });
  const geth = (host: HostName): Promise<Devnet> =>
    startGethNetwork({ ...settings(host), reporter: lineReporter(console.error) });
  return [
    ...cofheMeasures(await runOn(devnet('cofhe-v2'), 50)),
    ...gasMeasures("CoFHE's host, Amsterdam", await runOn(geth('cofhe-v2'), 3), hostGas, 10_500_000),
    ...fhevmMeasures(await runOn(devnet('fhevm'), 20)),
    ...gasMeasures('fhevm, Amsterdam', await runOn(geth('fhevm'), 3), gas),
  ];
}
