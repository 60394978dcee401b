import type { Handle } from '../../lib/chain/hex';
import type { TaskProgress } from '../../lib/chain/local-devnet/client';
import type { Task } from '../coprocessor/task';

/** Where ciphertexts are computed and stored. */
export interface ComputeBackend {
  has(handle: Handle): boolean;
  /** Stores the task's result. If it fails for a damaged operand, `has` is false for that operand afterwards. */
  compute(task: Task, isAwaited: boolean): Promise<void>;
  discard(handle: Handle): void;
  /** How many tasks to have under way, so that no core idles between them. */
  width: number;
}

/** The work towards one handle. */
interface Goal {
  /** The tasks still to run. Operands come before their readers, depth first, so few results are on disk at once. */
  remaining: Set<Handle>;
  total: number;
  isAwaited: boolean;
  /** Whether the goal is a bare random value, as a pad is. That is one task, but it takes as long as fifty small ones. */
  isRandom: boolean;
  outcome: Promise<void>;
  settle(error?: Error): void;
}

const operandsOf = (task: Task | undefined): Handle[] => (task && 'operands' in task ? task.operands : []);

const canWait = ({ isAwaited, isRandom }: Goal): boolean => isRandom && !isAwaited;

/**
 * Awaited goals go first, and then the shortest, so that a guess never queues behind a draw. A pad that nobody awaits
 * goes last, so that it does not delay the result of the guess that dealt it.
 */
const byUrgency = (a: Goal, b: Goal): number =>
  Number(b.isAwaited) - Number(a.isAwaited) ||
  Number(canWait(a)) - Number(canWait(b)) ||
  a.remaining.size - b.remaining.size;

/**
 * Decides what to compute next. Only a handle with a lasting grant can ever be decrypted or used again, so those
 * handles are the goals. Any other result is dropped after its last use, and computed again from its task if it is
 * needed.
 */
export class Scheduler {
  readonly #backend: ComputeBackend;
  readonly #tasks = new Map<Handle, Task>();
  readonly #kept = new Set<Handle>();
  readonly #goals = new Map<Handle, Goal>();
  /** For each operand, the planned tasks that have yet to read it. */
  readonly #readers = new Map<Handle, Set<Handle>>();
  /** Each task under way, and whether it was awaited when it began. */
  readonly #running = new Map<Handle, boolean>();
  #isDispatchDue = false;

  constructor(backend: ComputeBackend) {
    this.#backend = backend;
  }

  get isIdle(): boolean {
    return this.#goals.size === 0;
  }

  add(task: Task): void {
    this.#tasks.set(task.result, task);
  }

  knows(handle: Handle): boolean {
    return this.#tasks.has(handle) || this.#backend.has(handle);
  }

  /**
   * Schedules a handle and keeps its result for good. Resolves once it is computed. Handles that a player awaits go
   * first.
   */
  want(handle: Handle, isAwaited: boolean): Promise<void> {
    this.#kept.add(handle);
    if (this.#backend.has(handle)) return Promise.resolve();
    const goal = this.#goals.get(handle) ?? this.#addGoal(handle);
    goal.isAwaited ||= isAwaited;
    this.#dispatchSoon();
    return goal.outcome;
  }

  progress(handle: Handle): TaskProgress | undefined {
    const goal = this.#goals.get(handle);
    return goal && { done: goal.total - goal.remaining.size, total: goal.total };
  }

  #addGoal(handle: Handle): Goal {
    let settle: Goal['settle'] = () => undefined;
    const outcome = new Promise<void>((resolve, reject) => {
      settle = (error) => {
        this.#goals.delete(handle);
        if (error) reject(error);
        else resolve();
      };
    });
    const isRandom = this.#tasks.get(handle)?.operation === 'random';
    const goal = { remaining: new Set<Handle>(), total: 0, isAwaited: false, isRandom, outcome, settle };
    this.#goals.set(handle, goal);
    this.#plan(handle, goal);
    return goal;
  }

  #plan(target: Handle, goal: Goal): void {
    const remaining = new Set<Handle>();
    const seen = new Set<Handle>();
    // An explicit stack replaces recursion, because a chain of tasks can be as long as the chain of blocks.
    for (const stack = [target]; stack.length > 0; ) {
      const handle = stack.at(-1) as Handle;
      const task = this.#tasks.get(handle);
      if (!task) {
        goal.settle(new Error(`The input ${handle} is missing or damaged, and cannot be computed again.`));
        return;
      }
      seen.add(handle);
      const next = operandsOf(task).find((operand) => !seen.has(operand) && !this.#backend.has(operand));
      if (next) stack.push(next);
      else remaining.add(stack.pop() as Handle);
    }
    for (const handle of remaining) {
      for (const operand of operandsOf(this.#tasks.get(handle)))
        this.#readers.set(operand, (this.#readers.get(operand) ?? new Set()).add(handle));
    }
    goal.remaining = remaining;
    goal.total = Math.max(goal.total, remaining.size);
  }

  /**
   * Dispatches after the rest of a block's grants have arrived, so that no granted result is dropped as intermediate.
   */
  #dispatchSoon(): void {
    if (this.#isDispatchDue) return;
    this.#isDispatchDue = true;
    queueMicrotask(() => {
      this.#isDispatchDue = false;
      this.#dispatch();
    });
  }

  #dispatch(): void {
    const goals = [...this.#goals.values()].sort(byUrgency);
    const [first] = goals;
    if (!first) return;
    const { isAwaited } = first;
    let freeSlots = this.#backend.width - [...this.#running.values()].filter((other) => other === isAwaited).length;
    for (const goal of goals.filter((other) => other.isAwaited === isAwaited)) {
      for (const handle of goal.remaining) {
        if (freeSlots <= 0) return;
        const task = this.#tasks.get(handle) as Task;
        if (this.#running.has(handle) || !operandsOf(task).every((operand) => this.#backend.has(operand))) continue;
        freeSlots--;
        void this.#run(task, isAwaited);
      }
      // This goal can fill the cores by itself, and slow tasks from a longer goal would only delay it.
      if (freeSlots < this.#backend.width && goal.remaining.size > this.#backend.width) return;
    }
  }

  async #run(task: Task, isAwaited: boolean): Promise<void> {
    this.#running.set(task.result, isAwaited);
    try {
      await this.#backend.compute(task, isAwaited);
      this.#finish(task);
    } catch (error) {
      const lostAnOperand = !operandsOf(task).every((operand) => this.#backend.has(operand));
      for (const [target, goal] of [...this.#goals]) {
        if (lostAnOperand) this.#plan(target, goal);
        else if (goal.remaining.has(task.result)) goal.settle(error as Error);
      }
    }
    this.#running.delete(task.result);
    this.#dispatch();
  }

  #finish(task: Task): void {
    for (const { remaining } of this.#goals.values()) remaining.delete(task.result);
    this.#goals.get(task.result)?.settle();
    for (const operand of operandsOf(task)) {
      const readers = this.#readers.get(operand);
      if (!readers?.delete(task.result) || readers.size > 0) continue;
      this.#readers.delete(operand);
      if (this.#tasks.has(operand) && !this.#kept.has(operand)) this.#backend.discard(operand);
    }
  }
}
