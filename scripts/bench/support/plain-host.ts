import { Hono } from 'hono';
import { openPort } from '../../../devnet/services/port';
import { serveSite } from '../../../devnet/site';
import type { SiteFiles } from '../../../web/build/build-site';

const FOLDER = '/games/fheordle/';

/** The least helpful static host: it serves a site under a sub-path, and sets no header but each file's type. */
export interface PlainHost {
  /** The address of the site's folder. */
  url: string;
  /** The path and the query of every request so far. */
  requests: string[];
  /** Replaces the site. With null the host fails every request. */
  serve(files: SiteFiles | null): void;
  close(): Promise<void>;
}

/** Opens a {@link PlainHost} on a free loopback port. It has no site yet, since a build needs to know its address. */
export async function openPlainHost(): Promise<PlainHost> {
  const requests: string[] = [];
  let site: Hono | null = null;
  const logging = new Hono().all('*', (context) => {
    const { pathname, search } = new URL(context.req.url);
    requests.push(pathname + search);
    return site?.fetch(context.req.raw) ?? context.body(null, 503);
  });
  const port = await openPort('web', 0, logging);
  return {
    url: port.url + FOLDER,
    requests,
    serve(files) {
      site = files && serveSite(files, {}, FOLDER);
    },
    close: port.close,
  };
}
