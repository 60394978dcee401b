// This module runs only in Node: in the commands, the devnet and the relayer.

import { readFileSync, statSync } from 'node:fs';
import { ExplainedError } from '../errors';
import { checkFileSize, decodeText, type FileKind } from '../text/text-file';

/**
 * Reads a text file that a person may have saved, in UTF-8 or UTF-16.
 * @throws An `ExplainedError` if it is too large or is not text, and Node's own error if it cannot be opened.
 */
export function readDiskFile(path: string, kind: FileKind): string {
  checkFileSize(statSync(path).size, kind);
  return decodeText(readFileSync(path), kind);
}

/** Reads JSON that a command wrote, and that a person may have saved again. Returns undefined if it is damaged. */
export function readJsonFile(path: string, kind: FileKind): unknown {
  try {
    return JSON.parse(readDiskFile(path, kind));
  } catch (error) {
    if (error instanceof ExplainedError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}
