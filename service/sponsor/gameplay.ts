// Tells a player's calls of the game from everything else that an account could ask a sponsor to pay for.

import { type Address, decodeFunctionData, getAddress, type Hex, parseAbi } from 'viem';
import { factoryOf } from '../../lib/chain/contracts/factory';
import { factoryAbi } from '../../lib/chain/contracts/generated/abis';
import type { Network } from '../../lib/chain/node/clients';
import { DELEGATE, readDelegation } from '../../lib/chain/send/sponsor/delegate';
import { type Operation, Refusal } from './operation';

const ACCOUNT_ABI = parseAbi([
  'function execute(address target, uint256 value, bytes data)',
  'function executeBatch((address target, uint256 value, bytes data)[] calls)',
]);

/** The methods of fhEVM's ACL that a player calls to prove a win and to share a permit. */
const ACL_ABI = parseAbi([
  'function allowForDecryption(bytes32[] handles)',
  'function delegateForUserDecryption(address delegate, address reader, uint64 expiration)',
  'function revokeDelegationForUserDecryption(address delegate, address reader)',
  'function multicall(bytes[] calls)',
]);

/** This matches an empty factory, and the marker of an EIP-7702 account, which may be padded to an address's length. */
const NO_FACTORY = /^0x(7702(0{36})?)?$/;

/** One of a player's calls. */
export interface PlayerCall {
  data: Hex;
  /** The game that the call is for, if it names one. */
  game?: Address;
  /** Whether the call opens a board. */
  isStart?: true;
  /** The invitation by which it does so: a Challenge's number, or a race's key. */
  invitation?: { challenge: number } | { race: Address };
}

/** A call whose data cannot be decoded is not the game's. */
function decodeOrNull<Result>(decode: () => Result): Result | null {
  try {
    return decode();
  } catch {
    return null;
  }
}

function isAclCall(data: Hex): boolean {
  const call = decodeOrNull(() => decodeFunctionData({ abi: ACL_ABI, data }));
  return call !== null && (call.functionName !== 'multicall' || call.args[0].every(isAclCall));
}

function readFactoryCall(data: Hex): PlayerCall | null {
  // The type of a Challenge's word differs between hosts, so the shared ABI has every method but `createChallenge`.
  const call = decodeOrNull(() => decodeFunctionData({ abi: factoryAbi, data }));
  switch (call?.functionName) {
    case 'makeDeck':
    case 'stockWord':
      return null;
    case 'createGame':
    case 'createRelayedGame':
    case 'createRace':
    case 'joinDaily':
    case 'joinRematch':
      return { data, isStart: true };
    case 'joinChallenge':
      return { data, isStart: true, invitation: { challenge: call.args[0] } };
    case 'joinRace':
      return { data, isStart: true, invitation: { race: call.args[0] } };
    case 'drawWord':
    case 'mint':
    case 'returnDeck':
      return { data, game: call.args[0] };
    case 'passDeck':
      return { data, game: call.args[2] };
    default:
      return { data };
  }
}

async function readCall(network: Network, target: Address, data: Hex): Promise<PlayerCall | null> {
  const { factory, acl, permitRevoker } = network.deployment.contracts;
  if (target === factory) return readFactoryCall(data);
  if (target === acl) return isAclCall(data) ? { data } : null;
  if (target === permitRevoker) return { data };
  const isGame = await network.reader.readContract({ ...factoryOf(network), functionName: 'isGame', args: [target] });
  return isGame ? { data, game: target } : null;
}

/** A game's longest ending has fewer calls than this. Each call costs a read, so no operation may hold many. */
const MAX_CALLS = 16;

/** Reads an account's call data. Returns null unless it holds nothing but a player's calls of the game, with no ETH. */
export async function readGameplay(network: Network, callData: Hex): Promise<PlayerCall[] | null> {
  const outer = decodeOrNull(() => decodeFunctionData({ abi: ACCOUNT_ABI, data: callData }));
  if (!outer) return null;
  const { functionName, args } = outer;
  const calls = functionName === 'execute' ? [{ target: args[0], value: args[1], data: args[2] }] : args[0];
  if (calls.length === 0 || calls.length > MAX_CALLS || calls.some(({ value }) => value > 0n)) return null;
  const read = await Promise.all(calls.map(({ target, data }) => readCall(network, getAddress(target), data)));
  return read.every((call) => call !== null) ? read : null;
}

/**
 * Whether the sender delegates to `Simple7702Account`, or has no code yet and is about to. The operation's delegation is
 * unsigned, so it proves nothing by itself.
 */
async function runsOurDelegate({ reader }: Network, operation: Operation): Promise<boolean> {
  const { sender, factory, eip7702Auth, authorization } = operation;
  const named = eip7702Auth ?? authorization;
  if (named && named.address !== DELEGATE) return false;
  const delegation = await readDelegation(reader, sender);
  const isAboutTo = Boolean(named) || factory?.startsWith('0x7702') === true;
  return delegation === 'ours' || (delegation === 'none' && isAboutTo);
}

/**
 * Returns an operation's calls, if it does nothing but play the game.
 *
 * @throws {Refusal}
 */
export async function checkGameplay(network: Network, operation: Operation): Promise<PlayerCall[]> {
  const { callData, factory = '0x', factoryData = '0x', initCode } = operation;
  const [isOurs, calls] = await Promise.all([runsOurDelegate(network, operation), readGameplay(network, callData)]);
  // If the sender ran other code, the same call data could mean anything.
  if (!isOurs) throw new Refusal('It pays only for a Simple7702Account.');
  // A factory could give an empty sender any code, and data after EIP-7702's marker is a further call of the sender.
  if (!NO_FACTORY.test(factory) || !NO_FACTORY.test(initCode ?? '0x') || factoryData !== '0x')
    throw new Refusal('It pays for no factory, and for no factory data.');
  if (!calls) throw new Refusal('It pays only for playing FHEordle.');
  if (calls.length > 1 && calls.some(({ isStart }) => isStart))
    throw new Refusal('It pays for a start only by itself.');
  return calls;
}
