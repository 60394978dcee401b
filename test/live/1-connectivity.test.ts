import { expect, test } from 'vitest';
import { checksFor } from '../../lib/doctor/examine';
import { network, player } from './network';

test.each([
  ['the RPC URL serves the chain', 'rpc'],
  ['the player has ETH', 'balance'],
  ['the contracts hold the published lists', 'contracts'],
  ['the TaskManager has its signers', 'taskManager'],
  ["the host takes this SDK's inputs", 'sdk'],
  ['the key service sends a key and a CRS', 'keys'],
])('%s', async (_, id) => {
  const { status, detail } = await checksFor(network)[id].run({ network, account: player, gaps: [] });
  expect(status, detail).toBe('ok');
});
