import { ExplainedError } from '../errors/explained';

/** A kind of file that a player can import. */
export interface FileKind {
  name: string;
  maxMegabytes: number;
}

export const PERMIT_FILE: FileKind = { name: 'permit', maxMegabytes: 1 };
export const BACKUP_FILE: FileKind = { name: 'backup', maxMegabytes: 40 };

export function checkSize(bytes: number, { name, maxMegabytes }: FileKind): void {
  if (bytes > maxMegabytes * 1_000_000) {
    throw new ExplainedError(
      `This is over ${maxMegabytes} MB, which is too large to be a ${name}. Check that you chose the right file.`,
    );
  }
}

/** By byte-order mark or, without one, by where the zero bytes of ASCII characters fall. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** The text of a file in UTF-8 or UTF-16, less any byte-order mark. A larger file than `kind` allows is not read. */
export async function readTextFile(file: Blob, kind: FileKind): Promise<string> {
  checkSize(file.size, kind);
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new ExplainedError(
      `This file is not UTF-8 or UTF-16 text. If it is a ${kind.name}, save it again as UTF-8, or paste its text.`,
      { cause },
    );
  }
}
