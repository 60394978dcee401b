import type { PublishedView } from '../../lib/background/view/view';
import { showSiteUpdated, showStorageLost } from '../interruptions';
import { locateAsset } from '../locate-asset';
import { SITE_NAME } from '../site';
import { BACKGROUND_SCRIPT, takeBackgroundWorker } from './background-worker';
import type { BackgroundMessage, FromWorker, RequestMessage, ToWorker } from './messages';
import { serveProverPort } from './prover';

/** One run of the background, in a worker of this tab. */
export interface Writer {
  id: string;
  post(request: RequestMessage): void;
  stop(): void;
  /** Resolves when the worker has been stopped, has been replaced by another tab's, or did not load. */
  stopped: Promise<void>;
}

/** Starts the background in a worker. Only a tab that holds the site's lock may do so. */
export function startWriter(
  lastView: PublishedView | undefined,
  onMessage: (writer: string, message: BackgroundMessage) => void,
): Writer {
  const id = crypto.randomUUID();
  const worker = takeBackgroundWorker();
  const post = (message: ToWorker): void => worker.postMessage(message);
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  const stopped = new Promise((resolve) => stopping.signal.addEventListener('abort', resolve)).then(() =>
    worker.terminate(),
  );

  worker.onerror = async () => {
    stop();
    if ((await locateAsset(BACKGROUND_SCRIPT)) === 'gone') showSiteUpdated();
  };
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
    // The worker has loaded, so an error from now on does not end it.
    worker.onerror = null;
    if (data.kind === 'replaced') stop();
    else if (data.kind === 'prover') serveProverPort(data.port, stopping.signal);
    else if (data.kind === 'storage-lost') {
      showStorageLost();
      // Another tab may still reach the database, and can then take over.
      stop();
    } else onMessage(id, data);
  };
  post({ kind: 'start', databaseName: SITE_NAME, lastView });
  return { id, post, stop, stopped };
}
