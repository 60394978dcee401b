// This module runs only in Node.

import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { lockFolder } from '../base/commands/lock-folder';
import { writeWhole } from '../base/commands/write-whole';
import { isSame } from '../base/is-same';
import { decodeText } from '../base/text/text-file';
import type { Store } from '../vault/layout';
import { pagesOf } from './history-pages';
import type { ClientData } from './store';
import { clientDataSchema, createStore, emptyClientData, StoreError } from './store';

/** The version of the files. The first of them holds it. */
const VERSION = 1;

const headSchema = z.looseObject({ version: z.int(), historyPages: z.int().nonnegative() });

/** A store whose data is in a folder. */
export interface FileStore extends Store<ClientData> {
  /** Lets another program open the folder. The end of this program does that too. */
  close(): Promise<void>;
}

const headFile = (folder: string): string => join(folder, 'store.json');
const pageFile = (folder: string, page: number): string => join(folder, `history-${page}.json`);

const readJson = async (file: string): Promise<unknown> =>
  JSON.parse(decodeText(await readFile(file), { name: 'store', maxMegabytes: Number.POSITIVE_INFINITY }));

async function load(folder: string): Promise<ClientData> {
  if (!existsSync(headFile(folder))) return emptyClientData();
  try {
    const stored = await readJson(headFile(folder));
    if (Object(stored).version > VERSION) throw new StoreError({ code: 'store-too-new', folder });
    const { historyPages: length, ...data } = headSchema.parse(stored);
    const pages = await Promise.all(Array.from({ length }, (_, page) => readJson(pageFile(folder, page))));
    return clientDataSchema.parse({ ...data, history: pages.flat() });
  } catch (cause) {
    // The cause is left out, since a parser's message can quote a sealing key.
    throw cause instanceof StoreError ? cause : new StoreError({ code: 'store-damaged', folder });
  }
}

/** The files hold the permits' sealing keys, and are written so that only their owner can read them. */
async function save(folder: string, { history, ...data }: ClientData, before: ClientData): Promise<void> {
  const [pages, pagesBefore] = [pagesOf(history), pagesOf(before.history)];
  // The pages go first. A crash then leaves a game in both its seat and the history, and never in neither.
  for (const [page, games] of pages.entries())
    if (games.length > 0 && !isSame(games, pagesBefore[page]))
      writeWhole(pageFile(folder, page), JSON.stringify(games));
  const historyPages = history.length > 0 ? pages.length : 0;
  writeWhole(headFile(folder), JSON.stringify({ version: VERSION, historyPages, ...data }));
}

/**
 * Opens a store in a folder, which is created if need be. One program at a time may have a folder open, and each
 * network needs a folder of its own.
 *
 * @example
 * const client = createClient({ deployment, account, store: await openFileStore('.bot') });
 *
 * @throws {StoreError}
 */
export async function openFileStore(folder: string): Promise<FileStore> {
  const close = await lockFolder(folder, () => new StoreError({ code: 'store-in-use', folder }));
  try {
    const store = createStore(await load(folder), (data, before) => save(folder, data, before));
    return Object.assign(store, { close });
  } catch (error) {
    await close();
    throw error;
  }
}
