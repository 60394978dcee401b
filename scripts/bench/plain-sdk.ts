import { Encryptable } from '@cofhe/sdk';
import { createCofheClient, createCofheConfig } from '@cofhe/sdk/node';
import { generatePrivateKey } from 'viem/accounts';
import { keyWallet, type Network } from '../../lib/chain/clients';
import { cofheChain } from '../../lib/fhe/cofhe/config';
import { timed } from './report';

/** The milliseconds that the SDK's own Node client takes to encrypt one value, once it has the keys. */
export async function timePlainEncryption({ deployment, reader }: Network): Promise<number> {
  const client = createCofheClient(
    createCofheConfig({ supportedChains: [cofheChain(deployment)], fheKeyStorage: null }),
  );
  await client.connect(reader, keyWallet(deployment, generatePrivateKey()));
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
