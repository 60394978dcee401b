import { createCofheClient, createCofheConfig } from '@cofhe/sdk/node';
import { expect, test } from 'vitest';
import { readArtifact } from '../../lib/deploy/builds';
import { cofheChain } from '../../lib/fhe/cofhe/config';
import { liveHost } from './host';
import { deployment, host, network, permitOf, player, wallet } from './network';

test.runIf(host === 'cofhe-v1')(
  "the SDK's own client connects, and signs a permit for this network's ACL",
  async () => {
    const client = createCofheClient(
      createCofheConfig({ supportedChains: [cofheChain(deployment)], fheKeyStorage: null }),
    );
    await client.connect(network.reader, wallet);
    expect(client.getSnapshot()).toMatchObject({ connected: true, chainId: deployment.chainId, account: player });
    const permit = await client.permits.createSelf({ issuer: player });
    expect(permit._signedDomain.verifyingContract).toBe(deployment.contracts.acl);
  },
);

test.runIf(liveHost.permissionOf)(
  'the ACL accepts a permit that the extension signs, and not one that was altered',
  async () => {
    const permit = liveHost.permissionOf(await permitOf(wallet));
    const check = (changes) =>
      network.reader.readContract({
        address: deployment.contracts.acl,
        abi: readArtifact('ACL', host).abi,
        functionName: liveHost.permitCheck,
        args: [{ ...permit, ...changes }],
      });
    expect(await check({})).toBe(true);
    await expect(check({ expiration: permit.expiration + 1 })).rejects.toThrow('PermissionInvalid_IssuerSignature');
  },
);

test("a permit is signed for this network's access list", async () => {
  expect(await permitOf(wallet)).toMatchObject({
    issuer: player,
    chainId: deployment.chainId,
    acl: deployment.contracts.acl,
  });
});
