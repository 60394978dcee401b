// What every phase starts from. Each transaction is sent once: the transport has no retries, and nor do the tests.

import tfhe from 'node-tfhe';
import { parseEventLogs } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { inject } from 'vitest';
import { readArtifact } from '../../devnet/chain/builds';
import { confirm, deployContract } from '../../devnet/chain/contract-deployer';
import { loadEnvFile } from '../../lib/base/commands/env-file';
import { fundOnDevnet } from '../../lib/chain/local-devnet/client';
import { readChainTime } from '../../lib/chain/node/chain-time';
import { keyWallet } from '../../lib/chain/node/clients';
import { toHandle } from '../../lib/fhe/handle';
import { hostNameOf } from '../../lib/fhe/host-name';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { encrypt } from '../../lib/fhe/prover/encryptors';
import { gameScope } from '../../lib/fhe/scope';
import { findDeployment } from '../../scripts/deploy/files';
import { keyFrom } from '../../scripts/deploy/target';
import { liveKeyCache } from '../../scripts/live-keys';

// On a devnet of the suite's own, each phase has a new player, so that two can run at once.
const local = inject('environment');
if (local) Object.assign(process.env, local, { PLAYER_PRIVATE_KEY: generatePrivateKey() });
else loadEnvFile();

export const deployment = await findDeployment(process.env.CHAIN);
export const network = await openFheNetwork(deployment);
export const wallet = keyWallet(deployment, keyFrom(process.env, 'PLAYER_PRIVATE_KEY', 'the player'));
export const player = wallet.account.address;
if (local) await fundOnDevnet(deployment.urls.rpc, player);

export const host = hostNameOf(deployment);

const account = { reader: network.reader, wallet, host };

export const send = async (call) => confirm(account, await wallet.writeContract(call));

/** Takes pairs of a type and a value, and makes one proof. */
export const encryptFor = (address, values, contract = undefined) =>
  encrypt(
    { deployment, account: address, contract, values: values.map(([type, value]) => ({ type, value: String(value) })) },
    { loadTfhe: async () => tfhe, keyCache: liveKeyCache(deployment), onStep: () => undefined },
  );

/** A permit for the game, or for a probe's values. */
export const permitOf = async (signer, { address } = { address: deployment.contracts.factory }) =>
  network.fhe.signPermit(signer, {
    name: 'Live test',
    expiration: (await readChainTime(network)) + 3600,
    isTemporary: true,
    scope: gameScope(network.host.traits.scopes, address),
  });

/** Deploys a contract that makes any call of the host. Its function returns the handles that the player was given. */
export async function deployProbe() {
  const address = await deployContract(account, 'FheProbe');
  const { abi } = readArtifact('FheProbe', host);
  async function call(functionName, ...args) {
    const { logs } = await send({ address, abi, functionName, args });
    return parseEventLogs({ abi, eventName: 'Kept', logs }).map(({ args: kept }) => toHandle(BigInt(kept.handle)));
  }
  return Object.assign(call, { address, abi });
}

/** Decrypts the player's value for a contract, having published it where the host signs nothing else. */
export async function signed(handle, permit, timeoutMs = undefined) {
  if (network.fhe.publication) await send(network.fhe.publication([handle]).call());
  return network.fhe.decryptSigned(handle, permit, timeoutMs);
}
