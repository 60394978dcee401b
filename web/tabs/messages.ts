// The messages between a tab and its worker, and between the tabs. The tab whose worker runs the background is called
// the writer, since no other writes to storage.

import type { Reply } from '../../lib/background/requests/protocol';
import type { PublishedView } from '../../lib/background/view/view';
import type { ProverMessage } from '../../lib/fhe/prover/protocol';

/** A page's request. Its `id` is unique among all tabs. */
export interface RequestMessage {
  kind: 'request';
  id: string;
  request: object;
}

/** What a background says to the pages. */
export type BackgroundMessage =
  { kind: 'reply'; id: string; reply: Reply } | { kind: 'view'; published: PublishedView };

/** The first message to a worker. `lastView` holds the letters that were being typed. */
export interface StartMessage {
  kind: 'start';
  databaseName: string;
  lastView: PublishedView | undefined;
}

export type ToWorker = StartMessage | RequestMessage;

/**
 * `replaced` says that another tab has become the writer, so that this worker can store nothing more. `storage-lost`
 * says that the browser's database has stopped answering, and `prover` asks the tab to serve an order on a port.
 */
export type FromWorker =
  BackgroundMessage | { kind: 'replaced' } | { kind: 'storage-lost' } | { kind: 'prover'; port: MessagePort };

/** What the background sends through a prover's port. `release` ends the prover's worker. */
export type ToProver = ProverMessage | { kind: 'release' };

/** `writer` is the id of one run of a background, which a message comes from or is meant for. */
export type TabMessage =
  { kind: 'ping' } | ({ writer: string } & ({ kind: 'pong'; build: string } | RequestMessage | BackgroundMessage));
