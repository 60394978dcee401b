// A week of 200 sponsored players a day, on a chain whose clock jumps from each arrival or ending to the next.

import assert from 'node:assert';
import { hexToNumber, keccak256, slice, stringToHex } from 'viem';
import type { Devnet } from '../../../devnet/start-devnet';
import { poll } from '../../../lib/base/retry';
import { factoryOf } from '../../../lib/chain/contracts/factory';
import { readPool } from '../../../lib/chain/contracts/supply';
import { readChainTime } from '../../../lib/chain/node/chain-time';
import type { Network } from '../../../lib/chain/node/clients';
import type { Client } from '../../../lib/client/create-client';
import type { GameState } from '../../../lib/client/game-state';
import { ClientMemory } from '../../../lib/client/memory';
import { dayOf, endOfDay } from '../../../lib/game/day';
import { WALK_AWAY_SHARE } from '../../deploy/estimate-day';
import { residentMegabytes } from '../support/memory';
import { newClient, wordOf } from '../support/player';
import { atMostTimes, type Measure } from '../support/report';
import { countOperations } from './operations';
import { PLAYERS_A_DAY, type Rig } from './rig';

const GAME_SECONDS = 5 * 60;

/** Arrivals peak at 18:00, and thin out evenly over the five hours on each side. */
const PEAK = { at: 18 * 3600, spread: 5 * 3600 };

/** Where the clock jumps by more than this with no deck free, `serve` gets the real time that it needs to make one. */
const TIME_TO_ACT = { simulatedSeconds: 60, realMs: 20_000 };

/** A number from 0 to 1 that depends only on its name, so that every run has the same week. */
const chanceOf = (name: string): number => hexToNumber(slice(keccak256(stringToHex(name)), 0, 4)) / 2 ** 32;

interface Event {
  at: number;
  act(): Promise<void>;
}

function eventsOf(devnet: Devnet, clients: Client[], memory: ClientMemory, day: number, midnight: number): Event[] {
  const events = clients.flatMap((client, index): Event[] => {
    const chance = (what: string): number => chanceOf(`${day} ${index} ${what}`);
    const at = midnight + Math.round(PEAK.at + PEAK.spread * (chance('early') - chance('late')));
    let game: GameState;
    async function start(): Promise<void> {
      game = await client.startGame();
    }
    async function solve(): Promise<void> {
      await client.guess({ game: game.id, word: await wordOf(devnet, game) });
    }
    if (chance('leaves') >= WALK_AWAY_SHARE)
      return [
        { at, act: start },
        { at: at + GAME_SECONDS, act: solve },
      ];
    // One who walks away never comes back, and a newcomer takes their place.
    clients[index] = newClient({ deployment: devnet.deployment, memory });
    return [{ at, act: start }];
  });
  return events.sort((one, other) => one.at - other.at);
}

async function jumpTo({ chain }: Devnet, network: Network, time: number): Promise<void> {
  const gap = time - (await readChainTime(network));
  if (gap <= 0) return;
  const hasDeck = async (): Promise<true | undefined> => (await readPool(network)).free > 0 || undefined;
  if (gap > TIME_TO_ACT.simulatedSeconds) await poll(hasDeck, { intervalMs: 250, timeoutMs: TIME_TO_ACT.realMs });
  const rest = time - (await readChainTime(network));
  await chain.provider.request({ method: 'evm_increaseTime', params: [Math.max(1, rest)] });
  await chain.provider.request({ method: 'evm_mine' });
}

/** Plays so many days beside a running `serve`. */
export async function measureWeek({ devnet, served }: Rig, days: number, signal: AbortSignal): Promise<Measure[]> {
  assert(served, 'The week needs "serve".');
  const { chain, deployment } = devnet;
  const network = { reader: chain.reader, deployment };
  const memory = new ClientMemory();
  const clients = Array.from({ length: PLAYERS_A_DAY }, () => newClient({ deployment, memory }));
  const firstDay = dayOf(await readChainTime(network)) + 1;
  const sizes: number[] = [];
  for (let day = 0; day < days; day++) {
    await chain.fund(served.account);
    const samples: number[] = [];
    for (const [index, { at, act }] of eventsOf(devnet, clients, memory, day, endOfDay(firstDay + day - 1)).entries()) {
      signal.throwIfAborted();
      await jumpTo(devnet, network, at);
      await act();
      if (index % 20 === 0) samples.push(residentMegabytes(served.pid));
    }
    sizes.push(Math.max(...samples));
    console.error(`Day ${day + 1}: ${(await readPool(network)).decks} decks, and ${Math.round(sizes[day] ?? 0)} MB.`);
  }

  const { starts, decks } = await readPool(network);
  const lent = await chain.reader.getContractEvents({ ...factoryOf(network), eventName: 'DeckLent', fromBlock: 0n });
  const { all, wasted } = await countOperations(chain.reader);
  const over = `Over ${days} days of ${PLAYERS_A_DAY} players`;
  return [
    { name: `${over}: starts from a deck, of ${starts}`, value: (100 * lent.length) / starts, unit: '%', floor: 95 },
    { name: `${over}: operations that fail or do nothing, of ${all}`, value: wasted, unit: '', limit: 0 },
    { name: `${over}: decks in the pool`, value: decks, unit: '' },
    {
      name: `${over}: serve's memory on the last`,
      value: sizes.at(-1) ?? Number.NaN,
      unit: 'MB',
      ...atMostTimes(1.2, { name: 'on the first', value: sizes[0] ?? Number.NaN }),
    },
  ];
}
