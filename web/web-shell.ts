import type { Shell } from '../components/common/shell/shell';
import { poll } from '../lib/base/retry';
import { showSiteUpdated } from './interruptions';
import { openPage } from './navigation';
import { recallDraft, rememberDraft } from './tab-memory';
import { Connection } from './tabs/connection';

const RECONNECT_INTERVAL_MS = 1000;

let connection: Connection | undefined;

/** On the web a page reaches the background in a worker, which may be another tab's. */
export const shell: Shell = {
  isWebPage: true,
  send: async (request) => connection?.send(request),
  async followViews(accept) {
    const opened = new Connection(accept);
    connection = opened;
    // The painted board stays until a reply brings the first view. With no connection, the worker does not load yet.
    const reply = await poll(() => opened.send({ operation: 'poll', input: {} }), {
      intervalMs: RECONNECT_INTERVAL_MS,
    });
    accept(reply.published);
  },
  recoverFromOtherBuild: showSiteUpdated,
  openPage,
  readDraft: async () => recallDraft(),
  keepDraft: rememberDraft,
  // A web page needs no permission to reach a server. It is the server that must allow the page.
  hasAccess: async () => true,
  requestAccess: async () => true,
};
