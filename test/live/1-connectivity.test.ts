import { expect, test } from 'vitest';
import { checkBalance, checkContracts, checkRpc } from '../../lib/doctor/chain-checks';
import { checkSdkFit, checkTaskManager } from '../../lib/fhe/cofhe-v1/host-checks';
import { checkKeys } from '../../lib/fhe/cofhe-v1/service-checks';
import { network, player } from './network';

test.each([
  ['the RPC URL serves the chain', checkRpc],
  ['the player has ETH', checkBalance],
  ['the contracts hold the published lists', checkContracts],
  ['the TaskManager has its signers', checkTaskManager],
  ["the host takes this SDK's inputs", checkSdkFit],
  ['the key service sends a key and a CRS', checkKeys],
])('%s', async (_, check) => {
  const { status, detail } = await check({ network, account: player, gaps: [] });
  expect(status, detail).toBe('ok');
});
