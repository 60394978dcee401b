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

/** Detects the encoding by its byte-order mark or, without one, by where the zero bytes of ASCII characters fall. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** The text of a file in UTF-8 or UTF-16, less any byte-order mark. */
export function decodeText(bytes: Uint8Array, kind: FileKind): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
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
