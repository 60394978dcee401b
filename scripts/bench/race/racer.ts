// A racer who plays straight on the contracts, with the calls that the extension makes.

import assert from 'node:assert';
import type { Address, TransactionReceipt } from 'viem';
import { confirm } from '../../../devnet/chain/contract-deployer';
import type { Devnet } from '../../../devnet/start-devnet';
import { factoryOf, listNewestGames } from '../../../lib/chain/contracts/factory';
import type { Call } from '../../../lib/chain/send/intent';
import { asUint32s } from '../../../lib/fhe/encryption';
import type { FheNetwork } from '../../../lib/fhe/host';
import type { Prover } from '../../../lib/fhe/prover/prover';
import { encodeWord } from '../../../lib/game/word';
import { PADS_PER_PROOF } from '../../../lib/play/pads';
import { entryCall } from '../../../lib/play/race/entry';
import type { RaceEntry } from '../../../lib/play/records';

/** A new account with a board in one game. */
export interface Player {
  /** The transaction that opened the board. */
  opened: TransactionReceipt;
  /** Encrypts a batch of pads, and returns a function that plays a guess which is never the answer. */
  prepareMisses(prove: Prover): Promise<() => Promise<TransactionReceipt>>;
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
  return {
    opened,
    async prepareMisses(prove) {
      // The extension proves a whole batch of pads at once, and on some hosts each input carries its batch.
      const pads = Array.from({ length: PADS_PER_PROOF }, (_, index) => index);
      const inputs = await prove({ deployment: network.deployment, account: player, values: asUint32s(pads) });
      return () => {
        const pad = pads.pop();
        const input = inputs.pop();
        assert(pad !== undefined && input, 'The player has no pad left.');
        return send(network.fhe.callWith(game, 'guessWord', input, encodeWord('books') ^ pad));
      };
    },
  };
}

/** Has a new account start a Solo game. */
export const newSoloPlayer = (devnet: Devnet, network: FheNetwork): Promise<Player> =>
  newPlayer(devnet, network, () => ({ ...factoryOf(network), functionName: 'createGame' }));

/** Has a new account start a race, or join one. */
export const newRacer = (devnet: Devnet, network: FheNetwork, entry: RaceEntry): Promise<Player> =>
  newPlayer(devnet, network, (player) => entryCall({ network, player }, entry));
