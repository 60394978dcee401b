import assert from 'node:assert';
import { Encryptable } from '@cofhe/sdk';
import { createCofheClient, createCofheConfig } from '@cofhe/sdk/node';
import { createFhevmDecryptClient } from '@fhevm/sdk/viem';
import { encodeFunctionData } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { hostArtifact } from '../../../devnet/fhevm/contracts';
import { startDevnet } from '../../../devnet/start-devnet';
import { nowInSeconds } from '../../../lib/base/clock';
import { fundOnDevnet } from '../../../lib/chain/local-devnet/client';
import { keyWallet, type Network, openNetwork } from '../../../lib/chain/node/clients';
import { readArtifact } from '../../../lib/deploy/builds';
import { confirm, deployContract } from '../../../lib/deploy/contract-deployer';
import { cofheChain } from '../../../lib/fhe/cofhe/config';
import { openConnection } from '../../../lib/fhe/fhevm/connection';
import { FHE_TYPES } from '../../../lib/fhe/handle';
import { median, timed } from './report';

async function timeEncryptionOn({ deployment, reader }: Network): Promise<number> {
  const client = createCofheClient(
    createCofheConfig({ supportedChains: [cofheChain(deployment)], fheKeyStorage: null }),
  );
  await client.connect(reader, keyWallet(reader, generatePrivateKey()));
  let fetchingKeys = 0;
  const total = await timed(() =>
    client
      .encryptInputs([Encryptable.uint32(1n)])
      .onStep((step, context) => {
        if (step === 'fetchKeys') fetchingKeys += context?.duration ?? 0;
      })
      .execute(),
  );
  return total - fetchingKeys;
}

/**
 * The milliseconds that the SDK's own Node client takes to encrypt one value, once it has the keys. That client speaks
 * only to `cofhe-v1`, so it gets a devnet of its own.
 */
export async function timePlainEncryption(): Promise<number> {
  const quietly = { isTemporary: true, portOf: () => 0, log: () => undefined };
  const devnet = await startDevnet({ ...quietly, host: 'cofhe-v1', answers: ['crane'], decks: 0, keepsDecks: false });
  return timeEncryptionOn(openNetwork(devnet.deployment)).finally(devnet.stop);
}

/** The median milliseconds that Zama's own client takes to decrypt one value for its holder, once it is warm. */
export async function timePlainDecryption(network: Network): Promise<number> {
  const { deployment, reader } = network;
  const wallet = keyWallet(reader, generatePrivateKey());
  const { account } = wallet;
  await fundOnDevnet(deployment.urls.rpc, account.address);
  const sender = { reader, wallet, host: 'fhevm' } as const;
  const address = await deployContract(sender, 'FheProbe');
  const { abi } = readArtifact('FheProbe', 'fhevm');
  const draw = encodeFunctionData({
    abi: hostArtifact('FHEVMExecutor').abi,
    functionName: 'fheRand',
    args: [FHE_TYPES.uint32.code],
  });
  const { logs } = await confirm(
    sender,
    await wallet.writeContract({ address, abi, functionName: 'run', args: [[draw]] }),
  );

  const client = createFhevmDecryptClient((await openConnection(network)).settings);
  const transportKeyPair = await client.generateTransportKeyPair();
  const signedPermit = await client.signDecryptionPermit({
    transportKeyPair,
    contractAddresses: [address],
    startTimestamp: nowInSeconds() - 60,
    durationDays: 1,
    signerAddress: account.address,
    signer: account,
  });
  const encryptedValue = logs.at(-1)?.data;
  assert(encryptedValue, 'The probe logged no handle.');
  const request = {
    encryptedValue,
    contractAddress: address,
    signedPermit,
    transportKeyPair,
  };
  const times: number[] = [];
  while (times.length < 6) times.push(await timed(() => client.decryptValue(request)));
  return median(times.slice(1));
}
