import { Mutex } from 'async-mutex';
import { execaNode, type ResultPromise } from 'execa';
import { locateProgram } from '../../lib/base/commands/programs';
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

type KeyHolder = ResultPromise<{ ipc: true; stdio: ['ignore', 'inherit', 'inherit']; buffer: false; reject: false }>;

/** Waits for the key holder's next reply, after sending it a request if there is one. */
async function nextReply(child: KeyHolder, request?: OpenRequest): Promise<KeyHolderReply> {
  try {
    const [reply] = await Promise.all([child.getOneMessage(), request && child.sendMessage(request)]);
    return reply as KeyHolderReply;
  } catch (cause) {
    throw new Error('The process that holds the TFHE keys stopped.', { cause });
  }
}

async function kill(child: KeyHolder): Promise<void> {
  child.kill();
  await child;
}

async function startKeyHolder(options: OpenerOptions): Promise<{ child: KeyHolder; publicKeys: PublicKeys }> {
  options.signal?.throwIfAborted();
  const { file, nodeOptions } = locateProgram('key-holder');
  const child = execaNode(file, [options.folder], {
    nodeOptions,
    ipc: true,
    stdio: ['ignore', 'inherit', 'inherit'],
    buffer: false,
    reject: false,
    cancelSignal: options.signal,
    killSignal: 'SIGKILL',
  });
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
        if (!child.connected) ({ child } = await start());
        const reply = await nextReply(child, { list, metadata });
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
