import { appendFileSync, closeSync, existsSync, openSync, readSync, statSync, truncateSync } from 'node:fs';
import type { z } from 'zod';
import { DamagedDataError } from './data-folder';

const CHUNK_BYTES = 1024 * 1024;

/** A log on disk whose entries outlive the process. */
export interface AppendLog<Entry> {
  /** Returns the entries that earlier runs appended, and releases them. A second call returns none. */
  takeEarlier(): Entry[];
  /** Appends an entry, and returns once it is on the disk. */
  append(entry: Entry): void;
}

/** The size of a file in bytes, or 0 if there is no such file. */
export const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** Appends to a file, and returns once that is on the disk. If it fails, as on a full disk, the file is as it was. */
export function appendWhole(path: string, data: string | Uint8Array): void {
  const size = sizeOf(path);
  try {
    appendFileSync(path, data, { mode: 0o600, flush: true });
  } catch (error) {
    if (sizeOf(path) > size) truncateSync(path, size);
    throw error;
  }
}

/** Returns an entry as one line of JSON. */
export const lineOf = (entry: unknown): string => `${JSON.stringify(entry)}\n`;

/** Yields a file's lines. It reads a chunk at a time, because Node reads no file of over 2 GiB at once. */
function* linesOf(path: string): Generator<string> {
  const file = openSync(path, 'r');
  const chunk = Buffer.alloc(CHUNK_BYTES);
  let rest = Buffer.alloc(0);
  try {
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) {
      rest = Buffer.concat([rest, chunk.subarray(0, size)]);
      for (let end = rest.indexOf('\n'); end >= 0; end = rest.indexOf('\n')) {
        yield rest.toString('utf8', 0, end);
        rest = rest.subarray(end + 1);
      }
    }
  } finally {
    closeSync(file);
  }
  // An unterminated last line was cut off by a crash, before any client was told that it was saved.
  if (rest.length > 0) truncateSync(path, sizeOf(path) - rest.length);
}

/** Yields the entries of a file that has one JSON entry a line. */
export function* readEntries<Entry>(path: string, schema: z.ZodType<Entry>): Generator<Entry> {
  let number = 0;
  for (const line of existsSync(path) ? linesOf(path) : []) {
    number++;
    let entry: Entry;
    try {
      entry = schema.parse(JSON.parse(line));
    } catch {
      throw new DamagedDataError(`Line ${number} of ${path} is damaged.`);
    }
    yield entry;
  }
}

/** Opens a file of one JSON entry a line. */
export function openAppendLog<Entry>(path: string, schema: z.ZodType<Entry>): AppendLog<Entry> {
  const earlier = [...readEntries(path, schema)];
  return {
    takeEarlier: () => earlier.splice(0),
    append: (entry) => appendWhole(path, lineOf(entry)),
  };
}
