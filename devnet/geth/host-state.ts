// An FHE host's contracts live at fixed addresses, and geth has no way to write code to an address. So the host is
// installed on EDR, and the state that results becomes part of geth's genesis.

import type { Address } from 'viem';
import type { HostName } from '../../lib/fhe/host-name';
import type { Change } from '../chain/change';
import { openLocalChain } from '../chain/local-chain';
import { startNode } from '../chain/node';
import { withRecording } from '../chain/recording';
import { DEVNET_HOSTS } from '../hosts';
import type { Secrets } from '../storage/saved-network';

/** The contracts of an installed FHE host, and the CREATE2 proxy. */
export interface HostState {
  acl: Address;
  accounts: Change['accounts'];
}

/** Installs an FHE host on a throwaway chain, and returns the code and the storage that this leaves there. */
export async function exportHostState(host: HostName, secrets: Secrets): Promise<HostState> {
  const accounts: Change['accounts'] = {};
  function merge(change: Change): void {
    for (const [address, changed] of Object.entries(change.accounts)) {
      const earlier = accounts[address];
      accounts[address] = {
        balance: '0x0',
        ...earlier,
        ...changed,
        storage: { ...earlier?.storage, ...changed.storage },
      };
    }
  }
  const chain = await openLocalChain(withRecording(await startNode(), 0, merge), host);
  const { acl } = await DEVNET_HOSTS[host].open(chain, secrets);
  return { acl, accounts: Object.fromEntries(Object.entries(accounts).filter(([, { code }]) => code)) };
}
