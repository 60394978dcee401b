import { UnreachableError } from './errors';
import { t } from './translate';

/** A download has stalled when nothing has come for this long. One that keeps coming may take any time. */
export const STALL_MS = 20_000;

/** A download stalled, or lost its connection. */
export class DownloadError extends UnreachableError {
  override name = 'DownloadError';

  constructor(options?: ErrorOptions) {
    super(t('A download stopped before its end. Check your connection, and try again.'), options);
  }
}

/** Fetches a large file, and resolves once all of it has come. An answer with an error's status is returned unread. */
export type Download = (resource: RequestInfo | URL, init?: RequestInit) => Promise<Response>;

/** Creates a {@link Download} that fails only if it stalls or breaks. `onChunk` hears the size of each part that comes. */
export function createDownload(onChunk: (bytes: number) => void = () => undefined): Download {
  const send = fetch;
  return async (resource, init) => {
    const stalling = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    function restartTimer(): void {
      clearTimeout(timer);
      timer = setTimeout(() => stalling.abort(), STALL_MS);
    }
    try {
      restartTimer();
      const response = await send(resource, { ...init, signal: stalling.signal });
      if (!response.ok || !response.body) return response;
      restartTimer();
      const reader = response.body.getReader();
      const chunks: BlobPart[] = [];
      for (let read = await reader.read(); !read.done; read = await reader.read()) {
        restartTimer();
        chunks.push(read.value);
        onChunk(read.value.length);
      }
      return new Response(new Blob(chunks), response);
    } catch (cause) {
      throw new DownloadError({ cause });
    } finally {
      clearTimeout(timer);
    }
  };
}
