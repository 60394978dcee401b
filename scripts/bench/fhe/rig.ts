import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { TransactionReceipt } from 'viem';
import { z } from 'zod';
import { type Devnet, startDevnet } from '../../../devnet/start-devnet';
import { dataFolder } from '../../../devnet/storage/data-folder';
import { buildEngine } from '../../../devnet/tfhe/build-engine';
import { EngineProcess } from '../../../devnet/tfhe/engine-process';
import { publicKeysFolder } from '../../../devnet/tfhe/start-engine';
import type { TfheEvaluator } from '../../../devnet/tfhe/tfhe-evaluator';
import { lineReporter } from '../../../lib/base/commands/progress';
import { sleep } from '../../../lib/base/sleep';
import type { Handle } from '../../../lib/chain/hex';
import type { Call } from '../../../lib/chain/send/intent';
import { confirm, type Deployer } from '../../../lib/deploy/contract-deployer';
import type { FheNetwork } from '../../../lib/fhe/host';
import { openFheNetwork } from '../../../lib/fhe/hosts';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { type Cost, costOf } from '../costs';

/** Linux counts a process's time in hundredths of a second. */
const TICK_MS = 10;

/** What it took to compute some handles, until they were stored. */
export interface Work {
  bootstraps: number;
  milliseconds: number;
  /** The evaluator's processor time, as a percentage of what all the cores had. It is NaN outside Linux. */
  coreUse: number;
}

/** The figures of one transaction's tasks, from when it is mined. */
export type Run = Cost & Work;

/** The set-up of the FHE benchmark: an idle devnet on ciphertexts, one account, and a bare TFHE-rs to compare with. */
export class Rig {
  readonly evaluator: TfheEvaluator;

  private constructor(
    readonly devnet: Devnet,
    readonly network: FheNetwork,
    readonly account: Deployer,
    private readonly direct: EngineProcess,
  ) {
    this.evaluator = devnet.evaluator as TfheEvaluator;
  }

  static async start(signal: AbortSignal): Promise<Rig> {
    const log = console.error;
    const program = await lineReporter(log).step('Building the direct runner', (show) =>
      buildEngine({ show, signal, example: 'direct' }),
    );
    const answers = ANSWERS.slice(0, 1);
    const devnet = await startDevnet({
      // `InexactGame` is built for this host alone. Both versions of CoFHE order the same tasks.
      host: 'cofhe-v1',
      fhe: true,
      isTemporary: true,
      keepsDecks: false,
      decks: 0,
      answers,
      portOf: () => 0,
      log,
      signal,
    });
    const args = [
      (devnet.evaluator as TfheEvaluator).ciphertexts.folder,
      join(publicKeysFolder(dataFolder()), 'server-key'),
    ];
    const direct = new EngineProcess({ program, args });
    await direct.start();
    return new Rig(devnet, await openFheNetwork(devnet.deployment), await devnet.chain.createAccount(), direct);
  }

  async stop(): Promise<void> {
    await Promise.all([this.direct.stop(), this.devnet.stop()]);
  }

  /** Mines a call. The evaluator does not hear of it yet. */
  async send(call: Call): Promise<TransactionReceipt> {
    await this.devnet.chain.fund(this.account.wallet.account.address);
    return confirm(this.account, await this.account.wallet.writeContract({ gas: 2n ** 24n, ...call }));
  }

  async untilIdle(): Promise<void> {
    await this.devnet.catchUp();
    while (!this.evaluator.isIdle()) await sleep(20);
  }

  /** Sends a call once all earlier work is done, and times the handles that `goalsOf` finds. */
  async run(
    call: Call,
    goalsOf: (receipt: TransactionReceipt) => Handle[],
  ): Promise<Run & { receipt: TransactionReceipt }> {
    await this.untilIdle();
    const receipt = await this.send(call);
    const cost = await costOf(this.network, receipt.transactionHash);
    return { ...cost, receipt, ...(await this.compute(goalsOf(receipt))) };
  }

  /** Times the work that these handles still need. */
  async compute(goals: readonly Handle[]): Promise<Work> {
    const bootstraps = this.evaluator.bootstraps();
    const used = this.#processorMs();
    const began = performance.now();
    await this.devnet.catchUp();
    await Promise.all(goals.map(this.evaluator.hurry));
    const milliseconds = performance.now() - began;
    const coreUse = (100 * (this.#processorMs() - used)) / milliseconds / availableParallelism();
    return { bootstraps: this.evaluator.bootstraps() - bootstraps, milliseconds, coreUse };
  }

  /** How many milliseconds a guess's tasks take straight on TFHE-rs. */
  async timeDirectly(receipt: TransactionReceipt): Promise<number> {
    return z.number().parse((await this.direct.request({ time: await this.#tasksOf(receipt) })).result);
  }

  /** The bootstraps that each operation of a guess takes. */
  async profile(receipt: TransactionReceipt): Promise<Record<string, number>> {
    return z
      .record(z.string(), z.int())
      .parse((await this.direct.request({ profile: await this.#tasksOf(receipt) })).result);
  }

  /** The tasks that score a guess. A public number takes no work, and the next pad is no part of the score. */
  async #tasksOf({ blockNumber }: TransactionReceipt): Promise<object[]> {
    const { tasks } = await this.devnet.host.readWork({ fromBlock: blockNumber, toBlock: blockNumber });
    const distinct = new Map(
      tasks
        .filter(({ operation }) => operation !== 'trivialEncrypt' && operation !== 'random')
        .map((task) => [task.result, task]),
    );
    return [...distinct.values()].map((task) => this.evaluator.ciphertexts.describe(task));
  }

  #processorMs(): number {
    if (process.platform !== 'linux') return Number.NaN;
    const [user, system] =
      readFileSync(`/proc/${this.evaluator.engine.evaluator.id}/stat`, 'utf8').split(') ')[1]?.split(' ').slice(11) ??
      [];
    return (Number(user) + Number(system)) * TICK_MS;
  }
}
