// A racer who plays straight on the contracts, with the calls that the extension makes.

import assert from 'node:assert';
import type { Address, TransactionReceipt } from 'viem';
import type { Devnet } from '../../../devnet/start-devnet';
import { factoryOf, listNewestGames } from '../../../lib/chain/contracts/factory';
import type { Call } from '../../../lib/chain/send/intent';
import { confirm } from '../../../lib/deploy/contract-deployer';
import type { FheNetwork } from '../../../lib/fhe/host';
import { entryCall } from '../../../lib/play/race/entry';
import type { RaceEntry } from '../../../lib/play/records';
import { guessCallOn, newNonce } from '../support/guess-call';

/** A new account with a board in one game. */
export interface Player {
  /** The transaction that opened the board. */
  opened: TransactionReceipt;
  /** Plays a guess that is never the answer. */
  miss(): Promise<TransactionReceipt>;
}

async function newPlayer(
  devnet: Devnet,
  network: FheNetwork,
  opening: (player: Address) => Call | Promise<Call>,
): Promise<Player> {
  const account = await devnet.chain.createAccount();
  const player = account.wallet.account.address;
  const send = async (call: Call): Promise<TransactionReceipt> =>
    confirm(account, await account.wallet.writeContract(call));
  const opened = await send(await opening(player));
  const [game] = (await listNewestGames(network, player, { limit: 1 })).games;
  assert(game, 'The player has no game.');
  return { opened, miss: async () => send(await guessCallOn(devnet, game, player, 'books')) };
}

/** Has a new account start a Solo game. */
export const newSoloPlayer = (devnet: Devnet, network: FheNetwork): Promise<Player> =>
  newPlayer(devnet, network, () => ({ ...factoryOf(network), functionName: 'createGame', args: [newNonce()] }));

/** Has a new account start a race, or join one. */
export const newRacer = (devnet: Devnet, network: FheNetwork, entry: RaceEntry): Promise<Player> =>
  newPlayer(devnet, network, (player) => entryCall({ network, player }, entry, newNonce()));
