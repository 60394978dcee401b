// This module runs only in Node: in the commands, the devnet and the relayer.

import { readFileSync, statSync } from 'node:fs';
import { checkFileSize, decodeText, type FileKind } from '../text/text-file';

/**
 * Reads a text file that a person may have saved, in any encoding that the extension accepts.
 * @throws An `ExplainedError` if it is too large or is not text, and Node's own error if it cannot be opened.
 */
export function readDiskFile(path: string, kind: FileKind): string {
  checkFileSize(statSync(path).size, kind);
  return decodeText(readFileSync(path), kind);
}
