import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Hono } from 'hono';
import { ExplainedError } from '../../lib/base/errors';
import { loopbackUrl } from '../../lib/chain/local-devnet/constants';
import { portVariableFor } from '../../lib/chain/local-devnet/ports';

/** A port that the devnet holds. The service behind it can be swapped. */
export interface Port {
  url: string;
  serve(service: Hono): void;
  close(): Promise<void>;
}

/** What a port tells its service with each request, as Hono's `env`. */
export interface PortBindings {
  /** The origin of the one web page that the service may answer, if there is one. */
  siteOrigin: string | undefined;
}

/** Opens a port on the loopback interface only, and serves `initial` on it. `site` is the web page that may call it. */
export async function openPort(name: string, port: number, initial: Hono, site?: string): Promise<Port> {
  let current = initial;
  const bindings: PortBindings = { siteOrigin: site && new URL(site).origin };
  const server = createServer(
    getRequestListener((request) => current.fetch(request, bindings), { overrideGlobalObjects: false }),
  );
  // The SDK blocks Node while it proves, and would then write to a connection that we had closed.
  server.keepAliveTimeout = 0;
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const problem =
      code === 'EADDRINUSE'
        ? 'is in use, perhaps by another devnet. Stop that program, or'
        : `cannot be opened (${code}). Please`;
    throw new ExplainedError(
      `Port ${port}, for the ${name} service, ${problem} set ${portVariableFor(name)} to another port.`,
      { cause },
    );
  }
  return {
    url: loopbackUrl((server.address() as AddressInfo).port),
    serve(service) {
      current = service;
    },
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
