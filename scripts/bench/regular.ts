import assert from 'node:assert';
import { confirm } from '../../devnet/chain/contract-deployer';
import type { Devnet } from '../../devnet/start-devnet';
import { factoryOf, listNewestGames } from '../../lib/chain/contracts/factory';
import { readGame } from '../../lib/chain/contracts/game';
import { gameAbi } from '../../lib/chain/contracts/generated/abis';
import { MAX_TRANSACTION_GAS } from '../../lib/chain/send/gas-rules';
import type { Call } from '../../lib/chain/send/intent';
import type { FheNetwork } from '../../lib/fhe/host';
import { type Cost, costOf } from './costs';
import type { Measure } from './support/report';

const GAMES = 20;

/** A deck is full after about eight games. Filling takes longer when games draw cards that the deck already has. */
const FILLING_GAMES = 10;

/** Measures the starts of one player's Solo games, one after another. The start pays the whole cost of a game's word. */
export async function measureRegular({ chain }: Devnet, network: FheNetwork): Promise<Measure[]> {
  const account = await chain.createAccount();
  const send = async (call: Call): Promise<Cost> =>
    costOf(network, (await confirm(account, await account.wallet.writeContract(call))).transactionHash);
  const starts = [await send({ ...factoryOf(network), functionName: 'createGame' })];
  while (starts.length < GAMES) {
    const { games } = await listNewestGames(network, account.wallet.account.address, { limit: 1 });
    const [address] = games;
    assert(address, 'The player has no game.');
    for (const functionName of ['giveUp', 'revealWord']) await send({ address, abi: gameAbi, functionName });
    const args = [await network.fhe.decryptSigned((await readGame(network, address)).index)];
    starts.push(await send({ ...factoryOf(network), functionName: 'createNextGame', args }));
  }
  const maxOf = (costs: Cost[], figure: keyof Cost): number => Math.max(...costs.map((cost) => cost[figure]));
  const regular = starts.slice(FILLING_GAMES);
  const mean = starts.reduce((sum, { tasks }) => sum + tasks, 0) / GAMES;
  return [
    { name: "A regular player's next game: FHE tasks", value: maxOf(regular, 'tasks'), unit: 'tasks', limit: 100 },
    { name: "A regular player's next game: gas on the devnet", value: maxOf(regular, 'gas'), unit: 'gas' },
    { name: "A regular player's next game: estimate for CoFHE's host", value: maxOf(regular, 'hostGas'), unit: 'gas' },
    { name: 'Dearest game while a deck fills: FHE tasks', value: maxOf(starts, 'tasks'), unit: 'tasks' },
    {
      name: "Dearest game while a deck fills: estimate for CoFHE's host",
      value: maxOf(starts, 'hostGas'),
      unit: 'gas',
      limit: Number(MAX_TRANSACTION_GAS),
    },
    { name: `Mean of a player's first ${GAMES} games: FHE tasks`, value: mean, unit: 'tasks' },
  ];
}
