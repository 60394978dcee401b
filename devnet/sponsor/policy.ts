// Decides which calls the devnet's paymaster service pays for.

import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Address,
  decodeFunctionData,
  getAddress,
  type Hex,
  type PublicClient,
  parseAbi,
  toFunctionSelector,
} from 'viem';
import { readDiskFile } from '../../lib/base/commands/disk-file';
import { deploymentsFolder } from '../../lib/base/commands/project';
import { DEPLOYMENT_FILE } from '../../lib/base/text/text-file';
import { factoryAbi } from '../../lib/chain/contracts/generated/abis';
import type { Deployment } from '../../lib/chain/deployment';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { readDeployment } from '../../lib/networks/deployment-file';

type Contracts = Deployment['contracts'];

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

/** The factory's methods that are an operator's work, and no part of a game. */
const OPERATOR_CALLS = ['stockWord()', 'makeDeck()'].map(toFunctionSelector);

function isAclCall(data: Hex): boolean {
  const { functionName, args } = decodeFunctionData({ abi: ACL_ABI, data });
  return functionName !== 'multicall' || args[0].every(isAclCall);
}

/**
 * Reads a deployment file, or returns `undefined`. The folder also holds other files, and an unreadable one must not
 * stop the sponsor for every game.
 */
function deploymentIn(file: string): Deployment | undefined {
  try {
    return readDeployment(readDiskFile(file, DEPLOYMENT_FILE));
  } catch {
    return undefined;
  }
}

/**
 * Returns the copies of the game that `npm run deploy` has put on a devnet. They are sponsored too, so that an operator
 * can rehearse.
 */
function deployedCopies(): Contracts[] {
  const folder = deploymentsFolder();
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith('.json'))
    .map((name) => deploymentIn(join(folder, name)))
    .flatMap((deployment) => (deployment?.chainId === DEVNET_CHAIN_ID ? [deployment.contracts] : []));
}

async function isCallOf(
  reader: PublicClient,
  { factory, permitRevoker, acl }: Contracts,
  target: Address,
  data: Hex,
): Promise<boolean> {
  if (target === factory) return !OPERATOR_CALLS.some((selector) => data.toLowerCase().startsWith(selector));
  if (target === acl) return isAclCall(data);
  return (
    target === permitRevoker ||
    reader.readContract({ address: factory, abi: factoryAbi, functionName: 'isGame', args: [target] })
  );
}

/** Whether an account's call data holds nothing but a player's calls of the game, with no ETH. */
export async function isGameplay(reader: PublicClient, own: Contracts, callData: Hex): Promise<boolean> {
  try {
    const { functionName, args } = decodeFunctionData({ abi: ACCOUNT_ABI, data: callData });
    const calls = functionName === 'execute' ? [{ target: args[0], value: args[1], data: args[2] }] : args[0];
    const copies = [own, ...deployedCopies()];
    for (const { target, value, data } of calls) {
      const matches = await Promise.all(
        copies.map((copy) => isCallOf(reader, copy, getAddress(target), data).catch(() => false)),
      );
      if (value > 0n || !matches.includes(true)) return false;
    }
    return calls.length > 0;
  } catch {
    return false;
  }
}
