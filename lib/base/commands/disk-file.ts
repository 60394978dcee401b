// For Node alone: the commands, the devnet and the relayer.

import { readFileSync, statSync } from 'node:fs';
import { checkSize, decodeText, type FileKind } from '../text/text-file';

/**
 * The text of a file that a person may have saved, decoded as the extension decodes one.
 * @throws An `ExplainedError` if it is too large or is not text, and Node's own error if it cannot be opened.
 */
export function readDiskFile(path: string, kind: FileKind): string {
  checkSize(statSync(path).size, kind);
  return decodeText(readFileSync(path), kind);
}
