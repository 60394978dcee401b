import { once } from 'node:events';
import { createServer } from 'node:http';

/** Starts a node that refuses every request, for tests that need no chain and must not reach a running devnet. */
export async function startDownNode(port = 0) {
  const server = createServer((_, response) => response.writeHead(503).end()).listen(port, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => void server.close().closeAllConnections() };
}
