import type { ProverHost } from '../prover/protocol';
import type { StorageArea } from '../storage/area';

/** All that the background needs from a browser. Tests give it stand-ins. */
export interface Platform {
  local: StorageArea;
  session: StorageArea;
  devnetUrl: string;
  proverHost: ProverHost;
  /** While true, the browser should not stop the background for being idle. */
  keepAwake(isBusy: boolean): void;
  /** While true, the browser should wake the background now and then, even after stopping it. */
  keepResuming(hasWork: boolean): void;
}
