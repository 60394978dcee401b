import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Deployment } from '../lib/chain/deployment';
import { DEVNET_CHAIN_ID, DEVNET_NAME } from '../lib/chain/devnet';
import type { Word } from '../lib/game/word';
import { ANSWERS } from '../lib/game/words/answers';
import type { LocalChain } from './chain/local-chain';
import { createDecryptionService } from './cofhe-v1/decryption';
import { createKeyService } from './cofhe-v1/keys';
import { createVerifierService } from './cofhe-v1/verifier';
import type { Evaluator } from './coprocessor/evaluator';
import { createTaskFeed } from './coprocessor/task-feed';
import { openNetwork } from './open-chain';
import { openPort, type Port } from './services/port';
import { configuredPort, type ServiceName } from './services/port-settings';
import { createRpcService, createStartingRpcService } from './services/rpc';
import { createService, refuse } from './services/service';
import { claimFolder } from './storage/claim-folder';
import { chainFolder, dataFolder, keysFolder } from './storage/data-folder';
import { createWordStock } from './word-stock';

export interface DevnetOptions {
  /** Start a new chain, with new keys. */
  reset?: boolean;
  /** Compute on ciphertexts. */
  fhe?: boolean;
  /** Start a chain that ends with the devnet, and leave the stored one alone. */
  isTemporary?: boolean;
  /** Keep a word drawn ahead. It is on by default with `fhe`. */
  stocksWords?: boolean;
  answers?: readonly Word[];
  portOf?(service: ServiceName): number;
  log?(line: string): void;
  /** Stands in for the tier's own evaluator. */
  evaluator?: Evaluator;
  /** Abandons a start that is under way. */
  signal?: AbortSignal;
}

export interface Devnet {
  deployment: Deployment;
  chain: LocalChain;
  evaluator: Evaluator;
  /** Resolves once the evaluator has every task that is mined. */
  catchUp(): Promise<void>;
  stop(): Promise<void>;
}

/** Starts a chain and the CoFHE services in this process, with the game deployed. */
export async function startDevnet(options: DevnetOptions = {}): Promise<Devnet> {
  const { portOf = configuredPort, log = console.log, answers = ANSWERS, stocksWords = options.fhe } = options;
  const tier = options.fhe ? 'fhe' : 'plain';
  log('Starting the devnet');
  const stopping = new AbortController();
  const signal = AbortSignal.any([stopping.signal, ...(options.signal ? [options.signal] : [])]);
  const folder = options.isTemporary ? await mkdtemp(join(tmpdir(), 'fheordle-')) : chainFolder(dataFolder(), tier);
  const ports: Port[] = [];

  async function open(name: ServiceName): Promise<Port> {
    const starting =
      name === 'rpc'
        ? createStartingRpcService()
        : createService(name).all('*', () => refuse(503, 'The devnet is still starting.'));
    const port = await openPort(name, portOf(name), starting);
    ports.push(port);
    return port;
  }

  async function stop(): Promise<void> {
    stopping.abort();
    await Promise.all(ports.splice(0).map((port) => port.close()));
    if (options.isTemporary) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  try {
    // Ports come first: a busy one should fail the start at once, and not after the keys are made.
    const [rpc, keys, verifier, decryption] = [
      await open('rpc'),
      await open('keys'),
      await open('verifier'),
      await open('decryption'),
    ];
    if (!options.isTemporary) await claimFolder(folder, rpc.url);
    if (options.reset) {
      for (const path of [folder, keysFolder(dataFolder(), tier)]) await rm(path, { recursive: true, force: true });
    }

    const settings = { tier, folder, answers, log, signal, hasJournal: !options.isTemporary } as const;
    const { chain, evaluator, game } = await openNetwork({ ...settings, evaluator: options.evaluator });
    const deployment: Deployment = {
      version: 1,
      name: DEVNET_NAME,
      chainId: DEVNET_CHAIN_ID,
      urls: { rpc: rpc.url, keys: keys.url, verifier: verifier.url, decryption: decryption.url },
      ...game,
      firstBlock: 0,
      tier,
    };
    const catchUp = createTaskFeed(chain, evaluator);
    const restock = createWordStock(chain, game.contracts.factory);
    async function follow(): Promise<void> {
      await catchUp();
      if (stocksWords) await restock().then(catchUp);
    }
    await follow();
    signal.throwIfAborted();

    keys.serve(createKeyService(evaluator));
    verifier.serve(createVerifierService(evaluator, chain.signers));
    decryption.serve(createDecryptionService(chain, evaluator, catchUp));
    const onTransaction = (): void => void follow().catch((error) => log(`Evaluating tasks failed: ${error.message}`));
    rpc.serve(createRpcService({ chain, deployment, evaluator, catchUp }, onTransaction));
    const how = tier === 'fhe' ? 'on ciphertexts' : 'on decrypted values';
    log(
      `Devnet ready: chain ${DEVNET_CHAIN_ID} at ${rpc.url}, computing ${how}, FHEordleFactory at ${game.contracts.factory}`,
    );
    return { deployment, chain, evaluator, catchUp, stop: () => evaluator.stop().then(stop) };
  } catch (error) {
    await stop();
    throw error;
  }
}
