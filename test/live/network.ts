// What every phase starts from. Each transaction is sent once: the transport has no retries, and nor do the tests.

import tfhe from 'node-tfhe';
import { parseEventLogs } from 'viem';
import { readArtifact } from '../../devnet/chain/builds';
import { confirm, deployContract } from '../../devnet/chain/contract-deployer';
import { keyWallet } from '../../lib/chain/clients';
import { encrypt } from '../../lib/fhe/cofhe-v1/encrypt';
import { toHandle } from '../../lib/fhe/handle';
import { hostNameOf } from '../../lib/fhe/host-name';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { passingPermit } from '../../lib/permits/issue';
import { findDeployment } from '../../scripts/deploy/files';
import { keyFrom } from '../../scripts/deploy/target';
import { liveKeyCache } from '../../scripts/live-keys';

export const deployment = await findDeployment(process.env.CHAIN);
export const network = await openFheNetwork(deployment);
export const wallet = keyWallet(deployment, keyFrom(process.env, 'PLAYER_PRIVATE_KEY', 'the player'));
export const player = wallet.account.address;

const account = { reader: network.reader, wallet, host: hostNameOf(deployment) };

export const send = async (call) => confirm(account, await wallet.writeContract(call));

/** Takes pairs of a type and a value, and makes one proof. */
export const encryptFor = (address, values) =>
  encrypt(
    { deployment, account: address, values: values.map(([type, value]) => ({ type, value: String(value) })) },
    { loadTfhe: async () => tfhe, keyCache: liveKeyCache(deployment), onStep: () => undefined },
  );

export const permitOf = (signer) => passingPermit(network, signer);

/** Deploys a contract that makes any TaskManager call. Its function returns the handle that the player was given. */
export async function deployProbe() {
  const [address, { abi }] = [await deployContract(account, 'FheProbe'), readArtifact('FheProbe')];
  return async (functionName, ...args) => {
    const { logs } = await send({ address, abi, functionName, args });
    const [kept] = parseEventLogs({ abi, eventName: 'Kept', logs });
    return kept && toHandle(kept.args.handle);
  };
}
