// The set-up that all live phases share. Neither the transport nor the tests retry, so each transaction is sent once.

import { parseEventLogs } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { inject } from 'vitest';
import { openGethChain } from '../../devnet/geth/chain';
import { GETH_NETWORK } from '../../devnet/geth/network';
import { loadEnvFile } from '../../lib/base/commands/env-file';
import { keepersOf } from '../../lib/chain/contracts/factory';
import { toHandle } from '../../lib/chain/hex';
import { fundOnDevnet } from '../../lib/chain/local-devnet/client';
import { readChainTime } from '../../lib/chain/node/chain-time';
import { keyWallet } from '../../lib/chain/node/clients';
import { readArtifact } from '../../lib/deploy/builds';
import { confirm, deployContract } from '../../lib/deploy/contract-deployer';
import { hostNameOf } from '../../lib/fhe/host-name';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { scopeOver } from '../../lib/fhe/scope';
import { findDeployment } from '../../scripts/deploy/files';
import { keyFrom } from '../../scripts/deploy/target';
import { liveKeyCache } from '../../scripts/live-keys';
import { encryptHere } from '../support/encrypt';

// On a network of the suite's own, each phase has a new player, so that two can run at once.
const local = inject('environment');
if (local) Object.assign(process.env, local, { PLAYER_PRIVATE_KEY: generatePrivateKey() });
else loadEnvFile();

/** The deployment under test, which `CHAIN` names. */
export const deployment = await findDeployment(process.env.CHAIN);
/** The clients for the deployment's chain and FHE host. */
export const network = await openFheNetwork(deployment);
/** The player's wallet, whose key is `PLAYER_PRIVATE_KEY`. */
export const wallet = keyWallet(network.reader, keyFrom(process.env, 'PLAYER_PRIVATE_KEY', 'the player'));
/** The player's address. */
export const player = wallet.account.address;

/** The name of the deployment's FHE host. */
export const host = hostNameOf(deployment);

if (local?.CHAIN === GETH_NETWORK) await openGethChain(deployment.urls.rpc, host).fund(player);
else if (local) await fundOnDevnet(deployment.urls.rpc, player);

const account = { reader: network.reader, wallet, host };

/** Sends a contract call as the player, and returns its receipt. */
export const send = async (call) => confirm(account, await wallet.writeContract(call));

/** Encrypts `[type, value]` pairs for an address, under one real proof. */
export const encryptFor = (address, values, contract = undefined) =>
  encryptHere(
    { deployment, account: address, contract, values: values.map(([type, value]) => ({ type, value: String(value) })) },
    { keyCache: liveKeyCache(deployment) },
  );

/** Signs a permit for the game or, if a probe is given, for the probe's values. */
export const permitOf = async (signer, probe) =>
  network.fhe.signPermit(signer, {
    name: 'Live test',
    expiration: (await readChainTime(network)) + 3600,
    isTemporary: true,
    scope: scopeOver(network.host.traits.scopes, probe ? [probe.address] : keepersOf(deployment)),
  });

/**
 * Deploys a probe, a contract that can make any call to the FHE host. Returns a function that calls the probe and
 * returns the handles that the player was granted.
 */
export async function deployProbe() {
  const address = await deployContract(account, 'FheProbe');
  const { abi } = readArtifact('FheProbe', host);
  async function call(functionName, ...args) {
    const { logs } = await send({ address, abi, functionName, args });
    return parseEventLogs({ abi, eventName: 'Kept', logs }).map(({ args: kept }) => toHandle(BigInt(kept.handle)));
  }
  return Object.assign(call, { address, abi });
}

/**
 * Decrypts a handle with a signature that a contract can verify. If the host signs only public values, the handle is
 * published first.
 */
export async function signed(handle, permit, timeoutMs = undefined) {
  if (network.fhe.publication) await send(network.fhe.publication([handle]).call());
  return network.fhe.decryptSigned(handle, permit, timeoutMs);
}
