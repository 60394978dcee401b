// One tab at a time, the writer, holds the site's lock and runs the background. The others send it their requests. A
// phone freezes a tab without releasing its locks, so a tab that gets no answer takes the lock by force. It is the
// database that then keeps the old writer out, should it wake: see `../worker/database.ts`.

import type { OperationName, Reply } from '../../lib/background/requests/protocol';
import { BUILD_ID } from '../../lib/background/updates/build-id';
import type { Draft, PublishedView } from '../../lib/background/view/view';
import { showSiteUpdated, showStorageRefused } from '../interruptions';
import { SITE_NAME } from '../site';
import { recallView, rememberLetters, rememberView } from '../tab-memory';
import type { BackgroundMessage, TabMessage } from './messages';
import { startWriter, type Writer } from './writer';

/** A writer that does not answer a ping in this time is taken to be frozen. */
const PING_TIMEOUT_MS = 2000;

/** This tab's way to the background, wherever that runs. */
export class Connection {
  readonly #channel = new BroadcastChannel(SITE_NAME);
  readonly #onView: (published: PublishedView) => void;
  /** The requests that the present writer has not answered yet, by id. */
  readonly #waiting = new Map<string, (reply: Reply | undefined) => void>();
  /** The background, while it runs in this tab. */
  #own: Writer | undefined;
  /** The id of the writer that this tab follows, which may be its own. */
  #writer: string | undefined;
  #hasHadWriter = false;
  #isFrozen = false;
  #search: Promise<void> | undefined;
  #onPong: ((writer: string, build: string) => void) | undefined;
  #lastView = recallView();
  /** Each writer counts its views by itself. This is added to its count, so that the page sees only rising numbers. */
  #revisionOffset = 0;

  constructor(onView: (published: PublishedView) => void) {
    this.#onView = onView;
    this.#channel.onmessage = ({ data }: MessageEvent<TabMessage>) => this.#hearTab(data);
    // Chrome still gives a frozen tab its messages, although that tab's worker stands still.
    for (const name of ['freeze', 'resume'])
      document.addEventListener(name, () => {
        this.#isFrozen = name === 'freeze';
      });
  }

  /** Sends a request once. The reply is undefined if the writer stopped, or was replaced, before it answered. */
  send(request: object): Promise<Reply | undefined> {
    const { operation, input } = request as { operation: OperationName; input: unknown };
    const reply = this.#deliver(request);
    return operation === 'saveDraft' ? rememberLetters(input as Draft, reply) : reply;
  }

  async #deliver(request: object): Promise<Reply | undefined> {
    if (!this.#own) await this.#findWriter();
    const writer = this.#writer;
    if (!writer) return undefined;
    const message = { kind: 'request', id: crypto.randomUUID(), request } as const;
    if (this.#own) this.#own.post(message);
    else this.#tellTabs({ ...message, writer });
    return new Promise((resolve) => this.#waiting.set(message.id, resolve));
  }

  #tellTabs(message: TabMessage): void {
    this.#channel.postMessage(message);
  }

  #hearTab(message: TabMessage): void {
    if (message.kind === 'ping') {
      if (this.#own && !this.#isFrozen) this.#tellTabs({ kind: 'pong', writer: this.#own.id, build: BUILD_ID });
    } else if (message.kind === 'pong') this.#onPong?.(message.writer, message.build);
    else if (message.kind !== 'request') this.#hearBackground(message.writer, message);
    else if (message.writer === this.#own?.id) this.#own.post(message);
  }

  #hearOwnWorker(writer: string, message: BackgroundMessage): void {
    // A reply may hold a secret, such as an exported key, so the other tabs do not hear this tab's.
    if (message.kind === 'view' || !this.#waiting.has(message.id)) this.#tellTabs({ ...message, writer });
    this.#hearBackground(writer, message);
  }

  #hearBackground(writer: string, message: BackgroundMessage): void {
    if (writer !== this.#writer) return;
    const counted = message.kind === 'view' ? message.published : message.reply.published;
    const published = { ...counted, revision: this.#revisionOffset + counted.revision };
    if (published.revision > (this.#lastView?.revision ?? 0)) {
      this.#lastView = published;
      rememberView(counted);
      this.#onView(published);
    }
    if (message.kind !== 'reply') return;
    this.#waiting.get(message.id)?.({ ...message.reply, published });
    this.#waiting.delete(message.id);
  }

  /** Follows a writer, or none. What the last writer has not answered is never sent again, since it may have been done. */
  #follow(writer: string | undefined): void {
    if (writer === this.#writer) return;
    this.#writer = writer;
    this.#hasHadWriter = true;
    this.#revisionOffset = this.#lastView?.revision ?? 0;
    for (const resolve of this.#waiting.values()) resolve(undefined);
    this.#waiting.clear();
  }

  /** Makes sure that a writer is awake. Requests that come meanwhile wait for the same search, and so keep their order. */
  #findWriter(): Promise<void> {
    this.#search ??= this.#askForWriter().finally(() => {
      this.#search = undefined;
    });
    return this.#search;
  }

  /** Pings the writer and queues for its lock at once, and goes by whichever succeeds first. */
  async #askForWriter(): Promise<void> {
    const queuing = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const pong = await new Promise<{ writer: string; build: string } | undefined>((resolve) => {
      this.#onPong = (writer, build) => resolve({ writer, build });
      this.#tellTabs({ kind: 'ping' });
      timer = setTimeout(() => resolve(undefined), PING_TIMEOUT_MS);
      void this.#becomeWriter({ signal: queuing.signal }).then(() => resolve(undefined));
    });
    clearTimeout(timer);
    queuing.abort();
    if (this.#own) return;
    if (pong?.build === BUILD_ID) return this.#follow(pong.writer);
    // Of two builds, the newer is in the tab that was loaded last. That tab has followed no writer yet.
    if (!pong || !this.#hasHadWriter) return this.#becomeWriter({ steal: true });
    this.#follow(undefined);
    showSiteUpdated();
  }

  /** Asks for the site's lock, and runs the background for as long as this tab has it. Resolves once that has started. */
  #becomeWriter(options: LockOptions): Promise<void> {
    return new Promise((resolve) => {
      let own: Writer | undefined;
      const holding = navigator.locks.request(SITE_NAME, options, async () => {
        // The lock can be granted just as the search for a writer gives up on it.
        if (options.signal?.aborted) return;
        own = startWriter(this.#lastView, (writer, message) => this.#hearOwnWorker(writer, message));
        this.#own = own;
        this.#follow(own.id);
        resolve();
        await own.stopped;
        this.#own = undefined;
        this.#follow(undefined);
      });
      // The request is rejected when this tab stops queuing, and when another tab takes the lock by force.
      holding.catch((error: Error) => (error.name === 'AbortError' ? own?.stop() : showStorageRefused()));
    });
  }
}
