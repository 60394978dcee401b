import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa, type Subprocess } from 'execa';
import { z } from 'zod';

/** A request that was open during this many crashes of the engine is taken to be their cause. */
const MAX_TRIES = 4;

const RESTART_DELAY_MS = 200;

/** Without these variables glibc keeps a heap for each thread, and never shrinks it. */
const ALLOCATOR_ENV = { MALLOC_ARENA_MAX: '1', MALLOC_TRIM_THRESHOLD_: '131072' };

const replySchema = z.object({
  id: z.int(),
  result: z.unknown().optional(),
  error: z.string().optional(),
  /** What is wrong with a client's list. */
  refused: z.enum(['format', 'contents', 'proof']).optional(),
  /** The ciphertext that is missing or damaged. */
  unreadable: z.string().optional(),
});

const messageSchema = z.union([replySchema, z.object({ ready: z.literal(true) }), z.object({ step: z.string() })]);

export type Reply = z.infer<typeof replySchema>;

export interface EngineOptions {
  program: string;
  args: string[];
  /** Called with the name of each key, as the engine starts to make it. */
  onStep?(step: string): void;
  onRestart?(): void;
}

interface Run {
  child: Subprocess<{ buffer: false; reject: false }>;
  ready: Promise<void>;
  ended: Promise<void>;
}

/** The engine exited before it was ready. The message is its error output. */
export class EngineStartError extends Error {
  override name = 'EngineStartError';
}

/** One process of the engine. If it dies, another takes its place and gets the requests that were open. */
export class EngineProcess {
  readonly #options: EngineOptions;
  readonly #waiting = new Map<number, (reply: Reply | undefined) => void>();
  #run: Run | undefined;
  #lastId = 0;
  #isStopped = false;

  constructor(options: EngineOptions) {
    this.#options = options;
  }

  get id(): number | undefined {
    return this.#run?.child.pid;
  }

  /** Starts the process, and waits until it is ready. Rejects with an {@link EngineStartError} if it exits first. */
  start(): Promise<void> {
    return this.#running().ready;
  }

  async request(request: unknown): Promise<Reply> {
    for (let tries = 0; tries < MAX_TRIES && !this.#isStopped; tries++) {
      const { child } = this.#running();
      const id = ++this.#lastId;
      const reply = await new Promise<Reply | undefined>((resolve) => {
        this.#waiting.set(id, resolve);
        child.stdin.write(`${JSON.stringify({ id, request })}\n`);
      });
      this.#waiting.delete(id);
      if (reply) return reply;
      await sleep(RESTART_DELAY_MS);
    }
    throw new Error(this.#isStopped ? 'The engine was stopped.' : `The engine died ${MAX_TRIES} times on one request.`);
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#run?.child.kill('SIGKILL');
    await this.#run?.ended;
  }

  #running(): Run {
    if (!this.#run && this.#lastId > 0) this.#options.onRestart?.();
    this.#run ??= this.#spawn();
    return this.#run;
  }

  #spawn(): Run {
    const child = execa(this.#options.program, this.#options.args, {
      env: { ...ALLOCATOR_ENV, ...process.env },
      buffer: false,
      reject: false,
    });
    let errorOutput = '';
    child.stderr.on('data', (chunk) => {
      errorOutput = `${errorOutput}${chunk}`.slice(-2000);
    });
    // The pipe breaks only when the process exits, which is dealt with below.
    child.stdin.on('error', () => undefined);
    const ended = child.then((result) => {
      // A program that could not be started has no id, and has printed nothing.
      if (child.pid === undefined) errorOutput = result.originalMessage ?? '';
      this.#run = undefined;
      for (const resolve of this.#waiting.values()) resolve(undefined);
    });
    const ready = new Promise<void>((resolve, reject) => {
      createInterface(child.stdout).on('line', (line) => {
        const message = messageSchema.parse(JSON.parse(line));
        if ('id' in message) this.#waiting.get(message.id)?.(message);
        else if ('step' in message) this.#options.onStep?.(message.step);
        else resolve();
      });
      void ended.then(() => reject(new EngineStartError(errorOutput.replace(/\s+/g, ' ').trim() || 'It was killed.')));
    });
    ready.catch(() => undefined);
    return { child, ready, ended };
  }
}
