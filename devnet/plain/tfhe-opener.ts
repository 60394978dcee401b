import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { Mutex } from 'async-mutex';
import { projectPath } from '../../lib/base/commands/project';
import { InputRefusedError, type PublicKeys } from '../coprocessor/evaluator';
import { DamagedCrsError, withCrs } from '../storage/crs';
import type { KeyHolderReply, OpenRequest } from './key-holder';
import type { InputOpener } from './plain-evaluator';

export interface OpenerOptions {
  folder: string;
  log(line: string): void;
  /** Ends the key holder, even halfway through making keys. */
  signal?: AbortSignal;
}

function nextReply(child: ChildProcess): Promise<KeyHolderReply> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => reject(new Error('The process that holds the TFHE keys stopped.'));
    child.once('exit', onExit).once('message', (reply: KeyHolderReply) => {
      child.off('exit', onExit);
      resolve(reply);
    });
  });
}

const isRunning = (child: ChildProcess): boolean => child.exitCode === null && child.signalCode === null;

async function kill(child: ChildProcess): Promise<void> {
  if (isRunning(child) && child.kill('SIGKILL')) await once(child, 'exit');
}

async function startKeyHolder(options: OpenerOptions): Promise<{ child: ChildProcess; publicKeys: PublicKeys }> {
  options.signal?.throwIfAborted();
  const child = fork(projectPath('devnet/plain/key-holder.ts'), [options.folder], {
    cwd: projectPath(),
    execArgv: ['--import', 'tsx'],
    serialization: 'advanced',
    signal: options.signal,
    killSignal: 'SIGKILL',
  });
  // An abort or a closed channel also ends the process, which `nextReply` reports.
  child.on('error', () => undefined);
  const reply = await nextReply(child);
  if (reply.kind === 'ready') return { child, publicKeys: reply.publicKeys };
  await kill(child);
  throw new DamagedCrsError();
}

/** Verifies and decrypts real proven lists in a child process, which is replaced if it dies. */
export async function startTfheOpener(options: OpenerOptions): Promise<InputOpener> {
  const start = (): ReturnType<typeof startKeyHolder> =>
    withCrs(options.folder, options.log, () => startKeyHolder(options));
  let { child, publicKeys } = await start();
  const mutex = new Mutex();
  return {
    publicKeys,
    open: (list, metadata) =>
      mutex.runExclusive(async () => {
        if (!isRunning(child)) ({ child } = await start());
        child.send({ list, metadata } satisfies OpenRequest);
        const reply = await nextReply(child);
        if (reply.kind === 'opened') return reply.inputs;
        if (reply.kind !== 'refused') throw new Error(`The key holder sent "${reply.kind}" out of turn.`);
        if (reply.trapped) await kill(child);
        throw new InputRefusedError(reply.reason);
      }),
    async stop() {
      mutex.cancel();
      await kill(child);
    },
  };
}
