import { appendFileSync, existsSync, readFileSync, truncateSync } from 'node:fs';
import type { z } from 'zod';
import { DamagedDataError } from './data-folder';

/** A log on disk whose entries outlive the process. */
export interface AppendLog<Entry> {
  /** Returns the entries that earlier runs appended, and releases them. A second call returns none. */
  takeEarlier(): Entry[];
  /** Appends an entry, and returns once it is on the disk. */
  append(entry: Entry): void;
}

/** Appends an entry to a file as one line of JSON, and returns once it is on the disk. */
export function appendTo(path: string, entry: unknown): void {
  appendFileSync(path, `${JSON.stringify(entry)}\n`, { mode: 0o600, flush: true });
}

/** Opens a file of one JSON entry a line. */
export function openAppendLog<Entry>(path: string, schema: z.ZodType<Entry>): AppendLog<Entry> {
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  const end = bytes.lastIndexOf('\n') + 1;
  const earlier: Entry[] = [];
  // The file is decoded line by line, because it can be longer than the maximum length of a string.
  for (let start = 0; start < end; start = bytes.indexOf('\n', start) + 1) {
    try {
      earlier.push(schema.parse(JSON.parse(bytes.toString('utf8', start, bytes.indexOf('\n', start)))));
    } catch {
      throw new DamagedDataError(`Line ${earlier.length + 1} of ${path} is damaged.`);
    }
  }
  // An unterminated last line was cut off by a crash, before any client was told that it was saved.
  if (end < bytes.length) truncateSync(path, end);
  return {
    takeEarlier: () => earlier.splice(0),
    append: (entry) => appendTo(path, entry),
  };
}
