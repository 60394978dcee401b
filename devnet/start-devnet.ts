import { rm } from 'node:fs/promises';
import { factoryAbi } from '../lib/chain/abis';
import type { Deployment } from '../lib/chain/deployment';
import { DEVNET_CHAIN_ID, DEVNET_NAME } from '../lib/chain/devnet';
import { ExplainedError } from '../lib/errors/explained';
import { ANSWERS } from '../lib/game/words/answers';
import { deployGame } from './chain/deploy-game';
import { type LocalChain, startLocalChain } from './chain/local-chain';
import type { Evaluator } from './coprocessor/evaluator';
import { createTaskFeed } from './coprocessor/task-feed';
import { keyFiles } from './plain/key-files';
import { createPlainEvaluator } from './plain/plain-evaluator';
import { startTfheOpener } from './plain/tfhe-opener';
import { showWait } from './progress';
import { projectPath } from './project';
import { ensureRelayerKey } from './relayer-key';
import { createDecryptionService } from './services/decryption';
import { createKeyService } from './services/keys';
import { openPort, type Port } from './services/port';
import { configuredPort, type ServiceName } from './services/port-settings';
import { createRpcService, createStartingRpcService } from './services/rpc';
import { createService, refuse } from './services/service';
import { createVerifierService } from './services/verifier';

export interface DevnetOptions {
  /** Replace the cached keys. */
  reset?: boolean;
  /** Compute on ciphertexts. No evaluator does that yet, so it is refused. */
  fhe?: boolean;
  portOf?(service: ServiceName): number;
  log?(line: string): void;
  /** Stands in for the default tier's evaluator. */
  evaluator?: Evaluator;
  /** Abandons a start that is under way. */
  signal?: AbortSignal;
}

export interface Devnet {
  deployment: Deployment;
  chain: LocalChain;
  evaluator: Evaluator;
  stop(): Promise<void>;
}

/** The folder that holds what the devnet caches. */
export const dataFolder = (): string => process.env.DEVNET_DATA || projectPath('.devnet');

async function startEvaluator(signal: AbortSignal, log: (line: string) => void): Promise<Evaluator> {
  let endWait = (): void => undefined;
  const onMakingCrs = (): void => {
    endWait = showWait('Making the keys for proofs. This happens once, and takes up to two minutes', log);
  };
  try {
    return createPlainEvaluator(await startTfheOpener({ folder: dataFolder(), onMakingCrs, signal }));
  } finally {
    endWait();
  }
}

/** Starts a chain and the CoFHE services in this process, and deploys the game. */
export async function startDevnet(options: DevnetOptions = {}): Promise<Devnet> {
  const { portOf = configuredPort, log = console.log } = options;
  if (options.fhe) throw new ExplainedError('This version has no TFHE-rs evaluator. Start the devnet without --fhe.');
  log('Starting the devnet');
  const stopping = new AbortController();
  const signal = AbortSignal.any([stopping.signal, ...(options.signal ? [options.signal] : [])]);
  const ports: Port[] = [];

  async function open(name: ServiceName): Promise<Port> {
    const starting =
      name === 'rpc'
        ? createStartingRpcService()
        : createService().all('*', () => refuse(503, 'The devnet is still starting.'));
    const port = await openPort(name, portOf(name), starting);
    ports.push(port);
    return port;
  }

  async function stop(): Promise<void> {
    stopping.abort();
    await Promise.all(ports.splice(0).map((port) => port.close()));
  }

  try {
    // Ports come first: a busy one should fail the start at once, and not after the keys are made.
    const [rpc, keys, verifier, decryption] = [
      await open('rpc'),
      await open('keys'),
      await open('verifier'),
      await open('decryption'),
    ];
    if (options.reset) await rm(keyFiles(dataFolder()).secrets, { recursive: true, force: true });

    const relayer = ensureRelayerKey(dataFolder());
    const [evaluator, { chain, contracts }] = await Promise.all([
      options.evaluator ?? startEvaluator(signal, log),
      startLocalChain().then(async (chain) => {
        log(`Deploying the game with ${ANSWERS.length} answers`);
        await chain.fund(relayer);
        return { chain, contracts: await deployGame(await chain.createAccount(), ANSWERS, relayer) };
      }),
    ]);
    const deployment: Deployment = {
      version: 1,
      name: DEVNET_NAME,
      chainId: DEVNET_CHAIN_ID,
      urls: { rpc: rpc.url, keys: keys.url, verifier: verifier.url, decryption: decryption.url },
      contracts: { acl: chain.acl, ...contracts },
      relayer,
      firstDay: await chain.reader.readContract({
        address: contracts.factory,
        abi: factoryAbi,
        functionName: 'firstDay',
      }),
      firstBlock: 0,
    };
    const catchUp = createTaskFeed(chain.reader, evaluator);
    await catchUp();
    signal.throwIfAborted();

    keys.serve(createKeyService(evaluator));
    verifier.serve(createVerifierService(evaluator, chain.signers));
    decryption.serve(createDecryptionService(chain, evaluator, catchUp));
    rpc.serve(
      createRpcService(chain, deployment, () => {
        catchUp().catch((error: Error) => log(`Evaluating tasks failed: ${error.message}`));
      }),
    );
    log(`Devnet ready: chain ${DEVNET_CHAIN_ID} at ${rpc.url}, FHEordleFactory at ${contracts.factory}`);
    return { deployment, chain, evaluator, stop: () => evaluator.stop().then(stop) };
  } catch (error) {
    await stop();
    throw error;
  }
}
