// A node could name a pad whose value it knows, and then read the guess that is hidden under it.

import { createPublicClient, encodeAbiParameters, type Hex, keccak256, parseAbiParameters } from 'viem';
import { readBoard } from '../../chain/contracts/board';
import { factoryOf } from '../../chain/contracts/factory';
import { CLIENT_OPTIONS, rpcTransport } from '../../chain/node/clients';
import { nodeFailureOf } from '../../chain/node/failures';
import { WaitingError } from '../reasons';
import type { GameSnapshot } from '../snapshot';

type Dealing = Pick<GameSnapshot, 'session' | 'game' | 'board'>;

const SEED = parseAbiParameters('uint256, address, address, uint256, uint32, uint48');

/** The seed of a board's pad, as `IFHEordle.dealPad` defines it. */
function seedOf({ session: { network, player }, game, board: { rows, pad } }: Dealing): Hex {
  const chainId = BigInt(network.deployment.chainId);
  return keccak256(
    encodeAbiParameters(SEED, [chainId, game.address, player, BigInt(rows.length), pad.number, pad.nonce]),
  );
}

/** The game's address came from a node too, and a stranger's contract would name its false pad to every node. */
async function askNode(url: string, { session, game, board }: Dealing): Promise<'agrees' | 'differs' | 'down'> {
  const reader = createPublicClient({ ...CLIENT_OPTIONS, transport: rpcTransport(url, 1) });
  try {
    const [{ pad, rows }, isGame] = await Promise.all([
      readBoard({ reader }, game.address, session.player),
      reader.readContract({ ...factoryOf(session.network), functionName: 'isGame', args: [game.address] }),
    ]);
    const isSamePad = pad.handle === board.pad.handle && pad.nonce === board.pad.nonce;
    return isGame && isSamePad && rows.length === board.rows.length ? 'agrees' : 'differs';
  } catch (error) {
    return nodeFailureOf(error) === 'down' ? 'down' : 'differs';
  }
}

/** Whether two nodes name the pad, or the only one that is up does. */
async function isNamedTwice(urls: readonly string[], dealing: Dealing): Promise<boolean> {
  const answers = await Promise.all(urls.map((url) => askNode(url, dealing)));
  const agreeing = answers.filter((answer) => answer === 'agrees').length;
  return agreeing >= (answers.includes('differs') ? 2 : 1);
}

/**
 * Throws unless the board's pad is the one that the contract dealt. Where a handle follows from its seed, no node is
 * trusted. Elsewhere a second node must name the same pad, if the deployment has one.
 */
export async function confirmPad(dealing: Dealing): Promise<void> {
  const { deployment, fhe } = dealing.session.network;
  if (fhe.randomHandle) {
    if (fhe.randomHandle(deployment.contracts.factory, seedOf(dealing)) === dealing.board.pad.handle) return;
    throw new WaitingError({ code: 'false-pad' });
  }
  const urls = [...new Set([deployment.urls.rpc, ...(deployment.nodes ?? [])])];
  if (urls.length > 1 && !(await isNamedTwice(urls, dealing))) throw new WaitingError({ code: 'nodes-differ' });
}
