import type { ProverRunner } from '../fhe/prover/protocol';
import type { AddedNetwork } from '../networks/records';
import type { StorageArea } from '../vault/area';
import type { WalletPort } from '../wallet/port-provider';
import type { Badge } from './view/badge';

/** All that the background needs from a browser. Tests give it stand-ins. */
export interface Platform {
  /**
   * Whether this is the web page, and not the extension. The page plays only on the network that it was built for, and
   * needs no password where a sponsor pays.
   */
  isWebPage?: boolean;
  local: StorageArea;
  session: StorageArea;
  devnetUrl: string;
  /** The network that this package opens on, in place of the devnet. */
  builtIn?: AddedNetwork | null;
  /** Whether the browser lets us reach these origins, now or once the player has answered its prompt. */
  awaitAccess(origins: string[]): Promise<boolean>;
  proverRunner: ProverRunner;
  /** The id of MetaMask in this browser's store. */
  metaMaskId: string;
  openWalletPort(extensionId: string): WalletPort;
  /** Replaces any earlier countdown to `Services.lock`. 0 cancels it. */
  lockAfter(minutes: number): void;
  showBadge(badge: Badge): void;
  /** While true, the browser should not stop the background for being idle. */
  keepAwake(isBusy: boolean): void;
  /** Has the browser wake the background this often, even after stopping it. 0 means never. */
  resumeEvery(minutes: number): void;
}
