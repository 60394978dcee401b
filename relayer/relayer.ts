import type { Logger } from 'pino';
import { formatEther } from 'viem';
import { privateKeyToAddress } from 'viem/accounts';
import { backoffMs } from '../lib/base/backoff';
import { ExplainedError } from '../lib/base/errors';
import { retry } from '../lib/base/retry';
import { sleep } from '../lib/base/sleep';
import { factoryOf } from '../lib/chain/contracts/factory';
import { readAnswers, UnknownListsError } from '../lib/chain/contracts/profile';
import { deploymentId } from '../lib/chain/deployment';
import { describeError } from '../lib/chain/describe-error';
import type { Network } from '../lib/chain/node/clients';
import { pollIntervalOf, SAME_BLOCK_MS } from '../lib/chain/node/clients';
import { UnknownHostError } from '../lib/fhe/host-name';
import { openFheNetwork } from '../lib/fhe/hosts';
import type { Prover } from '../lib/fhe/prover/prover';
import type { RelayerSettings } from './config';
import { WordService } from './word-service';

/** Trying again cannot help: the configuration does not fit the deployment. */
class ConfigMismatchError extends ExplainedError {
  override name = 'ConfigMismatchError';
}

const isPermanent = (error: unknown): boolean =>
  [ConfigMismatchError, UnknownHostError, UnknownListsError].some((kind) => error instanceof kind);

/** The body of the health route's answer. */
export interface Health {
  status: 'starting' | 'ok' | 'failing';
  waiting: number;
  served: number;
  /** What has been spent today, in ETH. */
  spent: string;
  reason?: string;
}

/**
 * Checks that the key is the deployment's relayer, and that its word list is one that we know. Words from another list
 * would make every game void.
 */
async function checkConfigMatches(network: Network, { privateKey }: RelayerSettings): Promise<void> {
  const [relayer] = await Promise.all([
    network.reader.readContract({ ...factoryOf(network), functionName: 'relayer' }),
    readAnswers(network),
  ]);
  const ours = privateKeyToAddress(privateKey);
  if (relayer !== ours)
    throw new ConfigMismatchError(
      `The key is for ${ours}, but this deployment's relayer is ${relayer}. Check RELAYER_PRIVATE_KEY or RELAYER_KEY_FILE.`,
    );
}

/** Keeps a `WordService` at work on the current deployment, through outages. */
export class Relayer {
  readonly #config: RelayerSettings;
  readonly #prove: Prover;
  readonly #log: Logger;
  #service: WordService | undefined;
  /** Why the last round of work failed, if it did. */
  #failure: string | undefined;

  constructor(config: RelayerSettings, prove: Prover, log: Logger) {
    this.#config = config;
    this.#prove = prove;
    this.#log = log;
  }

  get health(): Health {
    const { waiting = 0, served = 0, failing = 0, spent = 0n } = this.#service ?? {};
    const reason =
      this.#failure ?? (failing > 0 ? `${failing} of the waiting games failed. The log says why.` : undefined);
    const statusIfWell = this.#service ? 'ok' : 'starting';
    return {
      status: reason ? 'failing' : statusIfWell,
      waiting,
      served,
      spent: formatEther(spent),
      reason,
    };
  }

  /** Runs until `signal` aborts. It rejects only if the configuration can never work. */
  async run(signal: AbortSignal): Promise<void> {
    try {
      while (!signal.aborted) {
        const idleMs = await retry(
          () => this.#workOnce(),
          (error, failures) => {
            if (isPermanent(error) || signal.aborted) throw error;
            return this.#noteFailure(error, failures);
          },
          signal,
        );
        if (idleMs > 0) await sleep(idleMs, signal);
      }
    } catch (error) {
      if (isPermanent(error) || !signal.aborted) throw error;
    }
  }

  /** Does one round of work, and returns how long to wait before the next. */
  async #workOnce(): Promise<number> {
    const service = await this.#currentService();
    const hadWork = await service.work();
    this.#failure = undefined;
    if (hadWork) return 0;
    return this.#config.pollMs ?? pollIntervalOf(service.network.reader);
  }

  /** Reports a failed round in the log and on the health route, and returns how long to wait before the next. */
  #noteFailure(error: unknown, failures: number): number {
    const reason = describeError(error);
    const retryInMs = backoffMs(failures);
    this.#failure = reason;
    this.#log.warn({ failures, retryInMs, reason }, 'a round failed');
    return retryInMs;
  }

  async #currentService(): Promise<WordService> {
    const deployment = await this.#config.findDeployment();
    if (this.#service && deploymentId(this.#service.network.deployment) === deploymentId(deployment))
      return this.#service;

    const service = new WordService(
      this.#config.shared?.network ?? (await openFheNetwork(deployment, SAME_BLOCK_MS)),
      this.#config,
      this.#prove,
      this.#log,
    );
    await checkConfigMatches(service.network, this.#config);
    this.#log.info(
      { chainId: deployment.chainId, factory: deployment.contracts.factory, relayer: deployment.relayer },
      'relayer ready',
    );
    this.#service = service;
    return service;
  }
}
