import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';

const PAGES_PER_MIB = 16;

/** TFHE-rs's wasm starts with this many pages. */
const INITIAL_PAGES = 21;

/**
 * The most memory that the wasm may grow to. A browser reserves all of a shared memory at once, and phones have refused
 * the 1 GiB that TFHE-rs asks for. The largest job that Tools allows peaked at 46 MiB, on eight threads.
 */
export const MAX_MEMORY_MIB = 128;

const cannotRun = (cause?: unknown): Error =>
  new ExplainedError(
    t(
      'This browser cannot encrypt, since it lacks WebAssembly with shared memory. Turn off any lockdown mode, or use an up-to-date Chrome, Firefox or Safari. You can still play here.',
    ),
    { cause },
  );

const refused = (cause: unknown): Error =>
  new ExplainedError(
    t('This browser refused the memory that encrypting needs. Close other tabs and try again, or use another device.'),
    { cause },
  );

/** Reserves the memory for TFHE-rs's wasm, which must be shared even on one thread. It says why if it cannot. */
export function reserveMemory(): WebAssembly.Memory {
  let memory: WebAssembly.Memory;
  try {
    memory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAX_MEMORY_MIB * PAGES_PER_MIB, shared: true });
  } catch (cause) {
    throw cause instanceof RangeError ? refused(cause) : cannotRun(cause);
  }
  // A browser that does not know the option `shared` ignores it.
  if (memory.buffer instanceof ArrayBuffer) throw cannotRun();
  return memory;
}
