import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { toHex } from 'viem';
import type { Handle } from '../../lib/chain/hex';
import { FHE_TYPES, typeOfHandle } from '../../lib/fhe/handle';
import type { Task } from '../coprocessor/task';

const HANDLE = /^0x[0-9a-f]{64}$/;

const bitsOf = (handle: Handle): number => FHE_TYPES[typeOfHandle(handle)].bits;

/** What the engine can read: the files that it has written, and trivial encryptions, which need none. */
export class Ciphertexts {
  readonly folder: string;
  readonly trivial = new Map<Handle, bigint>();
  readonly #stored = new Set<Handle>();

  constructor(folder: string) {
    this.folder = folder;
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)) {
      if (HANDLE.test(name)) this.#stored.add(name as Handle);
      // Any other file was left half written by a crash.
      else rmSync(join(folder, name), { force: true });
    }
  }

  has(handle: Handle): boolean {
    return this.#stored.has(handle) || this.trivial.has(handle);
  }

  /** Notes a file that the engine has written, under the handle or under `name`. */
  add(handle: Handle, name: string = handle): void {
    if (name !== handle) renameSync(join(this.folder, name), join(this.folder, handle));
    this.#stored.add(handle);
  }

  discard(handle: Handle): void {
    if (this.#stored.delete(handle)) rmSync(join(this.folder, handle), { force: true });
  }

  /** Converts a task to the form that the engine takes. */
  describe(task: Task): object {
    const operands = ('operands' in task ? task.operands : []).map((handle) => {
      const value = this.trivial.get(handle);
      return value === undefined ? handle : { value: toHex(value, { size: 32 }).slice(2), bits: bitsOf(handle) };
    });
    return { operation: task.operation, operands, result: task.result, bits: bitsOf(task.result) };
  }
}
