import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { factoryAbi } from '../../../lib/chain/contracts/generated/abis';
import { configuredPort } from '../../../lib/chain/local-devnet/ports';
import { settleAnimations } from '../../../scripts/browser/screenshot';
import { secretOf } from '../background';
import { startFheChain } from '../fhe-chain';
import { startVerifyingEvaluator } from '../native-verifier';

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Puts a devnet's RPC service on the port that the built extension calls, and its other services on free ports. */
export const builtInPort = (service) => (service === 'rpc' ? configuredPort() : 0);

/** Starts a devnet at the RPC port that the built extension calls. It is for tests in which nobody sets a word. */
export const startBuiltInDevnet = (options = {}) => startFheChain({ portOf: builtInPort, ...options });

/** Starts such a devnet that also has keys, and checks real proofs. */
export async function startRealDevnet(options = {}) {
  return startBuiltInDevnet({ evaluator: await startVerifyingEvaluator(), ...options });
}

/** Returns the newest game on the chain, with its player and its secret word. */
export async function latestGame(fhe) {
  const address = fhe.deployment.contracts.factory;
  const events = await fhe.chain.reader.getContractEvents({
    address,
    abi: factoryAbi,
    eventName: 'GameCreated',
    fromBlock: 0n,
  });
  const { game, creator } = events.at(-1).args;
  const contract = await fhe.contractAt('FHEordle', game);
  return {
    address: game,
    player: creator,
    word: await secretOf(fhe, game),
    board: () => contract.read('getBoard', creator),
  };
}

/** Returns the faults that axe-core finds on a page, in the light and the dark theme. */
export async function accessibilityFaults(page) {
  await page.bringToFront();
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axeSource);
  const faults = [];
  for (const value of ['dark', 'light']) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    await settleAnimations(page);
    const { violations } = await page.evaluate('axe.run()');
    faults.push(...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${value}: ${id}: ${html}`)));
  }
  return faults;
}

/** Whether a page overflows its window in either direction. */
export const scrolls = (page) =>
  page.evaluate(
    () => document.documentElement.scrollHeight > innerHeight || document.documentElement.scrollWidth > innerWidth,
  );

/** Stops Chrome's service worker, as Chrome does when it is idle. */
export async function stopServiceWorker(page) {
  const session = await page.createCDPSession();
  await session.send('ServiceWorker.enable');
  await session.send('ServiceWorker.stopAllWorkers');
  await session.detach();
}
