import { ExplainedError } from '../errors';
import { t } from '../translate';

/** A kind of file that a player can import. */
export interface FileKind {
  name: string;
  maxMegabytes: number;
}

export const PERMIT_FILE: FileKind = { name: t('permit'), maxMegabytes: 1 };
export const DEPLOYMENT_FILE: FileKind = { name: t('deployment file'), maxMegabytes: 1 };
export const BACKUP_FILE: FileKind = { name: t('backup'), maxMegabytes: 40 };

/** Throws an explained error if `bytes` is more than this kind of file may have. */
export function checkFileSize(bytes: number, { name, maxMegabytes }: FileKind): void {
  if (bytes > maxMegabytes * 1_000_000) {
    throw new ExplainedError(
      t(
        'This is over {0} MB, which is too large to be a {1}. Check that you chose the right file.',
        maxMegabytes,
        name,
      ),
    );
  }
}

/** The encodings that a byte-order mark names, by the mark's first byte. No text in UTF-8 starts with either. */
const MARKED_ENCODINGS: Record<number, string> = { 255: 'utf-16le', 254: 'utf-16be' };

/** The text of a file in UTF-8, or in UTF-16 with a byte-order mark. */
export function decodeText(bytes: Uint8Array, kind: FileKind): string {
  try {
    const text = new TextDecoder(MARKED_ENCODINGS[bytes[0] ?? 0] ?? 'utf-8', { fatal: true }).decode(bytes);
    if (text.includes('\0')) throw new RangeError('Text holds no zero byte.');
    return text;
  } catch (cause) {
    throw new ExplainedError(
      t('This file is not UTF-8 or UTF-16 text. If it is a {0}, save it again as UTF-8.', kind.name),
      { cause },
    );
  }
}

/** The text of a file that a player chose. A larger file than `kind` allows is not read. */
export async function readTextFile(file: Blob, kind: FileKind): Promise<string> {
  checkFileSize(file.size, kind);
  return decodeText(new Uint8Array(await file.arrayBuffer()), kind);
}
