import type { Address } from 'viem';
import { gameAbi } from '../../lib/chain/contracts/generated/abis';
import { readStandings, type Standings } from '../../lib/chain/contracts/race';
import { GRACE_SECONDS } from '../../lib/chain/contracts/supply';
import { isMissingContract, isRevert } from '../../lib/chain/node/failures';
import type { FheNetwork } from '../../lib/fhe/host';
import { revealStep } from '../../lib/play/decks';
import { readSeatResults } from '../../lib/play/race/finish';
import type { Ledger } from '../books/ledger';
import type { Task } from './pool';

function taskFor(network: FheNetwork, address: Address, standings: Standings): Task {
  const about = { purpose: 'upkeep', name: 'settling a race', game: address } as const;
  if (!standings.revealed) return { ...revealStep(network, address), ...about };
  return {
    ...about,
    async call() {
      return { address, abi: gameAbi, functionName: 'settleSeats', args: [await readSeatResults(network, standings)] };
    },
    isDone: async () => (await readStandings(network, address)).isFinal,
  };
}

/**
 * The next transaction of each race that its players have left without a final ranking, but for the `postponed`
 * ones. It also takes the races that need nothing more out of the books.
 */
export async function raceTasks(
  network: FheNetwork,
  { books, now }: Ledger,
  postponed: ReadonlySet<Address>,
): Promise<Task[]> {
  const reading = books.races.map(async (address) => {
    // The chain may have taken a race's start back.
    const standings = await readStandings(network, address).catch((error: unknown) =>
      isMissingContract(error) || isRevert(error) ? null : Promise.reject(error),
    );
    if (!standings || standings.isFinal) books.races = books.races.filter((other) => other !== address);
    const isLeft = standings?.isOver && !standings.isFinal && now >= standings.endsAt + GRACE_SECONDS;
    return isLeft && !postponed.has(address) ? [taskFor(network, address, standings)] : [];
  });
  return (await Promise.all(reading)).flat();
}
