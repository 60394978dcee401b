import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Hono } from 'hono';
import { lineReporter, terminal } from '../lib/base/commands/progress';
import { sleep } from '../lib/base/sleep';
import { DEPLOYMENT_VERSION, type Deployment } from '../lib/chain/deployment';
import { DEVNET_CHAIN_ID, DEVNET_NAME } from '../lib/chain/local-devnet/constants';
import { configuredPort } from '../lib/chain/local-devnet/ports';
import { ANSWERS } from '../lib/game/generated/answers';
import type { Word } from '../lib/game/word';
import type { LocalChain } from './chain/local-chain';
import { createHeartbeat, mineEvery, parseBlockTime } from './chain/mining';
import { chooseChain, discardChain } from './chain-choice';
import type { Evaluator } from './coprocessor/evaluator';
import { createTaskFeed } from './coprocessor/task-feed';
import type { RunningHost } from './host';
import { DEVNET_HOSTS } from './hosts';
import { openChain } from './open-chain';
import { createOperator } from './operator';
import { openPort, type Port } from './services/port';
import { createRpcService, createStartingRpcService, RPC } from './services/rpc';
import type { ServiceSettings } from './services/service';
import { createService, refuse } from './services/service';
import { configuredSite, createStartingSite, SITE_HEADERS, serveSite, WEB } from './site';
import { claimFolder } from './storage/claim-folder';
import { chainFolder, dataFolder } from './storage/data-folder';
import { checkDiskHasRoom, DiskFullError, isOutOfSpace } from './storage/full-disk';

/** How many decks each tier makes. The `fhe` tier makes fewer, because each takes minutes to compute there. */
const DEFAULT_DECKS = { plain: 3, fhe: 2 };

/** A provider sends many bundles at a time. With only one, a crowd would wait a block for each operation. */
const BUNDLES_PER_BLOCK = 6;

const SERVICE_STOP_MS = 2000;

export interface DevnetOptions {
  /** The FHE host, by name. Each keeps a chain of its own. */
  host?: string;
  /** Delete the stored chain first. */
  reset?: boolean;
  /** Compute on ciphertexts. */
  fhe?: boolean;
  /** Add a bundler and a paymaster service, and turn the faucet off. */
  sponsor?: boolean;
  /** Build and serve the web page, and accept its requests. */
  web?: boolean;
  /** Without `web`, a site that is served by someone else, and whose requests are accepted. */
  site?: string;
  /** The seconds between blocks, as the flag gives them. Without it, each transaction is mined at once. */
  blockTime?: string;
  /** Start a chain that ends with the devnet, and leave the stored one alone. */
  isTemporary?: boolean;
  /** Whether the devnet's service looks after the pool and the races, as an operator's does. By default it does. */
  keepsDecks?: boolean;
  /** How many decks to make for the pool. */
  decks?: number;
  answers?: readonly Word[];
  /** Chooses each service's port. A port of 0 means any free one. */
  portOf?(service: string, defaultPort: number): number;
  /** Receives the output that would otherwise go to the terminal. */
  log?(line: string): void;
  /** Stands in for the tier's own evaluator. */
  evaluator?: Evaluator;
  /** Abandons a start that is under way. */
  signal?: AbortSignal;
}

export interface Devnet {
  deployment: Deployment;
  chain: LocalChain;
  host: RunningHost;
  evaluator: Evaluator;
  /** Resolves once the evaluator has every task that is mined. */
  catchUp(): Promise<void>;
  stop(): Promise<void>;
}

/** Starts a chain and an FHE host's services in this process, with the game deployed. */
export async function startDevnet(options: DevnetOptions = {}): Promise<Devnet> {
  const { portOf = configuredPort, answers = ANSWERS, keepsDecks = true } = options;
  const reporter = options.log ? lineReporter(options.log) : terminal;
  const { log } = reporter;
  const tier = options.fhe ? 'fhe' : 'plain';
  const { host: hostName, discarded, advice } = chooseChain(tier, options);
  const { decks = DEFAULT_DECKS[tier] } = options;
  const blockTime = parseBlockTime(options.blockTime);
  log('Starting the devnet');
  if (advice) log(advice);
  const stopping = new AbortController();
  const signal = AbortSignal.any([stopping.signal, ...(options.signal ? [options.signal] : [])]);
  const folder = options.isTemporary
    ? await mkdtemp(join(tmpdir(), 'fheordle-'))
    : chainFolder(dataFolder(), tier, hostName);
  const releases: (() => void)[] = [];
  const ports = new Map<string, Port>();
  let keeping: Promise<void> | undefined;
  const sponsor = options.sponsor ? await import('./sponsor') : undefined;

  function urlOf(service: string): string {
    const port = ports.get(service);
    assert(port, `No port is open for the ${service} service.`);
    return port.url;
  }

  async function open(service: Pick<ServiceSettings, 'name' | 'port'>, starting: Hono, site?: string): Promise<Port> {
    const port = await openPort(service.name, portOf(service.name, service.port), starting, site);
    ports.set(service.name, port);
    return port;
  }

  async function stop(): Promise<void> {
    stopping.abort();
    const openPorts = [...ports.values()];
    ports.clear();
    // With `--block-time`, a transaction that the service is waiting for will not be mined any more.
    const stopped = keeping && Promise.race([keeping, sleep(SERVICE_STOP_MS)]);
    await Promise.all([stopped, ...openPorts.map((port) => port.close())]);
    for (const release of releases.splice(0)) release();
    if (options.isTemporary) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  try {
    // Ports come first: a busy one should fail the start at once, and not after the keys are made.
    const web = options.web ? await open(WEB, createStartingSite()) : undefined;
    const site = web ? `${web.url}/` : (options.site ?? configuredSite());
    const rpc = await open(RPC, createStartingRpcService(), site);
    for (const service of [...DEVNET_HOSTS[hostName].services, ...(sponsor?.SPONSOR_SERVICES ?? [])])
      await open(
        service,
        createService(service).all('*', () => refuse(503, 'The devnet is still starting.')),
        site,
      );
    if (!options.isTemporary) {
      for (const used of new Set([hostName, discarded ?? hostName]))
        releases.push(await claimFolder(chainFolder(dataFolder(), tier, used), rpc.url));
      if (discarded) await discardChain(tier, discarded);
      checkDiskHasRoom(dataFolder());
    }

    const settings = {
      host: hostName,
      tier,
      folder,
      answers,
      decks: tier === 'plain' ? decks : 0,
      reporter,
      signal,
      isStored: !options.isTemporary,
    } as const;
    const { chain, host, evaluator, game, secrets, earlier } = await openChain({
      ...settings,
      evaluator: options.evaluator,
    });
    const deployment: Deployment = {
      version: DEPLOYMENT_VERSION,
      name: DEVNET_NAME,
      host: hostName,
      chainId: DEVNET_CHAIN_ID,
      urls: {
        rpc: rpc.url,
        ...Object.fromEntries(DEVNET_HOSTS[hostName].services.map((service) => [service.name, urlOf(service.name)])),
      },
      ...(sponsor && { sponsor: { bundler: urlOf('bundler'), paymaster: urlOf('paymaster') } }),
      ...(site && { site }),
      ...game,
      tier,
    };
    const catchUp = createTaskFeed(chain.reader, host, evaluator, earlier);
    await catchUp();
    signal.throwIfAborted();
    const onTransaction = (): void => void catchUp().catch((error) => log(`Evaluating tasks failed: ${error.message}`));
    // On ciphertexts a deck takes far longer than a plain draw. So the pool is small, a word is kept in stock, and a deck
    // is made only while nothing else is being computed.
    const onCiphertexts = {
      minDecks: decks,
      maxDecks: decks,
      words: 1,
      mayMakeDeck: () => catchUp().then(() => evaluator.isIdle()),
    };
    const secret = secrets.random;
    const openService = createOperator({
      chain,
      folder,
      secret,
      log,
      onTransaction,
      ...(tier === 'fhe' && onCiphertexts),
    });
    const service = await openService(deployment);
    const heartbeat = blockTime ? undefined : createHeartbeat(chain);
    const node = (): Hono =>
      createRpcService({ chain, folder, deployment, evaluator, catchUp, heartbeat }, onTransaction);
    const services = host.serve(evaluator, catchUp);
    if (sponsor) {
      // The bundler needs a node before the devnet is ready, so it gets an RPC port of its own.
      const bundlerRpc = await openPort(RPC.name, 0, node());
      ports.set("the bundler's node", bundlerRpc);
      const parts = {
        chain,
        service,
        openService,
        secret,
        rpcUrl: bundlerRpc.url,
        executors: blockTime ? BUNDLES_PER_BLOCK : 1,
      };
      Object.assign(services, await sponsor.startSponsor({ ...parts, reporter, signal }));
    }
    for (const [name, routes] of Object.entries(services)) ports.get(name)?.serve(routes);
    if (keepsDecks) {
      await chain.fund(service.ledger.books.account);
      keeping = service.run(signal);
    }
    if (web) {
      const { buildSite } = await import('../web/build/build-site');
      const files = await reporter.step('Building the web page', () => buildSite(deployment, null));
      web.serve(serveSite(files, SITE_HEADERS));
      log(`The web page is at ${site}`);
    }
    if (blockTime)
      mineEvery(chain, blockTime, onTransaction, signal).catch((error) => {
        if (!signal.aborted) log(`Mining stopped: ${error.message}`);
      });
    rpc.serve(node());
    const computesOn = tier === 'fhe' ? 'on ciphertexts' : 'on decrypted values';
    log(
      `Devnet ready: chain ${DEVNET_CHAIN_ID} at ${rpc.url}, computing ${computesOn}, FHEordleFactory at ${game.contracts.factory}`,
    );
    return { deployment, chain, host, evaluator, catchUp, stop: () => evaluator.stop().then(stop) };
  } catch (error) {
    await stop();
    throw isOutOfSpace(error) ? new DiskFullError(folder, { cause: error }) : error;
  }
}
