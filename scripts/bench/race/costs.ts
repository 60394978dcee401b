// What a race costs beside a Solo game. Both take their word from a deck, and every player is new.

import type { TransactionReceipt } from 'viem';
import { fillPool } from '../../../devnet/fill-pool';
import type { Devnet } from '../../../devnet/start-devnet';
import { readPool } from '../../../lib/chain/contracts/supply';
import { ClientMemory } from '../../../lib/client/memory';
import { openFheNetwork } from '../../../lib/fhe/hosts';
import { MAX_SEATS } from '../../../lib/game/race';
import { MAX_GUESSES } from '../../../lib/game/word';
import { atMostTimes, type Measure } from '../support/report';
import { takeSeat } from './seated';

const NAME = 'Sixteen letters!';

const gasOf = ({ gasUsed }: TransactionReceipt): number => Number(gasUsed);

/** Measures a race of eight against a Solo game. */
export async function measureRaceCosts(devnet: Devnet, where: string): Promise<Measure[]> {
  const network = await openFheNetwork(devnet.deployment);
  const pool = await readPool(network);
  const lent = pool ? pool.decks - pool.free : 0;
  await fillPool(await devnet.chain.createAccount(), devnet.deployment.contracts.factory, lent + 2);

  const memory = new ClientMemory();
  const solo = await takeSeat(devnet, {}, memory);
  const creator = await takeSeat(devnet, { mode: 'race', name: NAME, seats: MAX_SEATS }, memory);
  const joining = { mode: 'race', name: NAME, invitation: creator.invitation } as const;
  const joins: number[] = [];
  while (joins.length < MAX_SEATS - 1) joins.push(gasOf((await takeSeat(devnet, joining, memory)).opened));

  async function tasksOf({ blockNumber }: TransactionReceipt): Promise<number> {
    return (await devnet.host.readWork({ fromBlock: blockNumber, toBlock: blockNumber })).tasks.length;
  }
  const rows: { inSolo: number; inRace: number; extraTasks: number }[] = [];
  while (rows.length < MAX_GUESSES) {
    const inSolo = await solo.miss();
    const inRace = await creator.miss();
    const extraTasks = Math.abs((await tasksOf(inRace)) - (await tasksOf(inSolo)));
    rows.push({ inSolo: gasOf(inSolo), inRace: gasOf(inRace), extraTasks });
  }
  const worst = rows.reduce((one, other) => (other.inRace / other.inSolo > one.inRace / one.inSolo ? other : one));

  return [
    {
      name: 'starting a race of eight',
      value: gasOf(creator.opened),
      unit: 'gas',
      ...atMostTimes(1.3, { name: 'a Solo start', value: gasOf(solo.opened) }),
    },
    { name: 'taking a seat, dearest of seven', value: Math.max(...joins), unit: 'gas' },
    {
      name: 'a guess in a race of eight, worst of six',
      value: worst.inRace,
      unit: 'gas',
      ...atMostTimes(1.05, { name: 'the same guess in Solo', value: worst.inSolo }),
    },
    {
      name: "tasks by which a race's guess differs from Solo's",
      value: Math.max(...rows.map(({ extraTasks }) => extraTasks)),
      unit: '',
      limit: 0,
    },
  ].map((measure) => ({ ...measure, name: `${where}: ${measure.name}` }));
}
