import pino from 'pino';
import { parseEther } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { onTestFinished, vi } from 'vitest';
import { listen } from '../../lib/base/commands/listen';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { freePort } from '../../scripts/bench/serve/rig';
import { alchemy } from '../../service/http/providers';
import { createRoutes } from '../../service/http/routes';
import { Service } from '../../service/service';
import { scratchFolder } from './data-folder';
import { startFheChain } from './fhe-chain';

export const TOKEN = 'a-token-of-thirty-two-characters';

/** Starts a sponsored devnet whose paymaster service asks a webhook on `port`, as a provider would. */
export async function startProvider(options = {}) {
  const port = await freePort();
  vi.stubEnv('DEVNET_WEBHOOK_URL', `http://127.0.0.1:${port}/webhooks/alchemy/${TOKEN}`);
  const fhe = await startFheChain({ sponsor: true, ...options });
  // A budget is renewed at midnight, which must not come during a test.
  await fhe.nextDay();
  return { ...fhe, port };
}

/** Opens a service in this process, with its routes on the provider's port until the test ends. It runs no loop. */
export async function openService(
  fhe,
  { providers = [alchemy(TOKEN)], deployment = fhe.deployment, ...settings } = {},
) {
  const lines = [];
  const log = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
  const privateKey = generatePrivateKey();
  const terms = { budget: parseEther('1'), playerBudget: parseEther('1'), folder: scratchFolder(), ...settings };
  const service = new Service({ network: await openFheNetwork(deployment), privateKey, log, ...terms });
  await Promise.all([fhe.chain.fund(service.ledger.books.account), service.policy.catchUp()]);
  const { server, url } = await listen(
    createRoutes(service, providers, log),
    { host: '127.0.0.1', port: fhe.port ?? 0 },
    '',
  );
  onTestFinished(() => new Promise((resolve) => server.close(resolve).closeAllConnections()));
  return Object.assign(service, { lines, url, privateKey, folder: terms.folder });
}
