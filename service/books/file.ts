import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'viem';
import { nowInSeconds } from '../../lib/base/clock';
import { readJsonFile } from '../../lib/base/commands/disk-file';
import { writeWhole } from '../../lib/base/commands/write-whole';
import { ExplainedError } from '../../lib/base/errors';
import type { Deployment } from '../../lib/chain/deployment';
import { TooNewError } from '../../lib/vault/errors';
import { Ledger } from './ledger';
import { BOOKS_VERSION, type Books, booksSchema, emptyBooks } from './schema';

/** Blocks that changed nothing are only read again after a restart, so they are not worth a write each. */
const MAX_UNSAVED_BLOCKS = 1000;

const booksFile = (folder: string): string => join(folder, 'books.json');

/** The folder for one deployment's books, inside the service's data folder. */
export const folderFor = (data: string, { chainId, contracts }: Deployment): string =>
  join(data, `${chainId}-${contracts.factory}`);

/** Reads the books in a folder, or returns undefined if it has none. */
export function readBooks(folder: string): Books | undefined {
  const file = booksFile(folder);
  if (!existsSync(file)) return undefined;
  const stored = readJsonFile(file, { name: 'books', maxMegabytes: 200 });
  if (Object(stored).version > BOOKS_VERSION) throw new TooNewError(file);
  const { data } = booksSchema.safeParse(stored);
  if (data) return data;
  throw new ExplainedError(
    `${file} is damaged. Restore it from a copy. If you move it away instead, today's spending and the invited players are forgotten.`,
  );
}

/** Opens the ledger in a folder, which is made if need be. Each change is on the disk before anything relies on it. */
export function openLedger(folder: string, terms: Pick<Books, 'account' | 'budget'>): Ledger {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const books = { ...(readBooks(folder) ?? emptyBooks(terms)), ...terms };
  let saved = { text: '', block: 0 };

  function save(): void {
    const { block, ...rest } = books;
    const text = stringify({ ...rest, hasBegun: block !== null });
    if (text === saved.text && Math.abs((block ?? 0) - saved.block) < MAX_UNSAVED_BLOCKS) return;
    writeWhole(booksFile(folder), stringify(books));
    saved = { text, block: block ?? 0 };
  }

  save();
  // This machine's clock stands in until the chain has been read.
  return Object.assign(new Ledger(books, save), { now: nowInSeconds() });
}
