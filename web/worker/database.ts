import { promisifyRequest } from 'idb-keyval';
import { UnreachableError } from '../../lib/base/errors';
import { t } from '../../lib/base/translate';
import type { StorageArea } from '../../lib/vault/area';
import { withReconnection } from '../reconnect';

/** The store that holds what the extension keeps in `storage.local`, under the same keys. */
const RECORDS = 'records';

/** The store whose one entry says which run of the background may write. */
const CLAIM = 'claim';

type Work<T> = (transaction: IDBTransaction) => Promise<T>;

/** Browsers give these errors for a connection that is closed or broken. A full disk has an error of its own. */
const isLost = (error: unknown): boolean =>
  ['UnknownError', 'InvalidStateError', 'AbortError'].includes(Object(error).name);

function openDatabase(name: string): Promise<IDBDatabase> {
  const request = indexedDB.open(name, 1);
  request.onupgradeneeded = () => {
    for (const store of [RECORDS, CLAIM]) request.result.createObjectStore(store);
  };
  return promisifyRequest(request);
}

/**
 * Claims the site's database for this run of the background, and returns it as a storage area. Each write checks the
 * claim in its own transaction. So once another tab has claimed the database, this one can store nothing, however long
 * it was frozen, and cannot tie a pad to a guess. `onReplaced` is called when it has tried to, and `onLost` when the
 * browser's database has stopped answering.
 */
export function claimDatabase(name: string, onReplaced: () => void, onLost: () => void): StorageArea {
  const claim = crypto.randomUUID();
  let database: IDBDatabase | undefined;

  async function transactOnce<T>(mode: IDBTransactionMode, work: Work<T>): Promise<T> {
    try {
      database ??= await openDatabase(name);
      // A pad must be off the disk before the guess that it hides is sent, even if the battery then runs out.
      const transaction = database.transaction([RECORDS, CLAIM], mode, { durability: 'strict' });
      const working = work(transaction).catch((error: unknown) => {
        // A transaction would otherwise keep what was written before the error.
        transaction.abort();
        throw error;
      });
      const [result] = await Promise.all([working, promisifyRequest(transaction)]);
      return result;
    } catch (error) {
      // Safari closes the connections of a tab that it has suspended, so the next try opens a new one.
      database?.close();
      database = undefined;
      throw error;
    }
  }

  /** A transaction here has the same effect however often it runs, so one that failed is simply run again. */
  async function transact<T>(mode: IDBTransactionMode, work: Work<T>): Promise<T> {
    try {
      return await withReconnection(() => transactOnce(mode, work), isLost);
    } catch (cause) {
      if (!isLost(cause)) throw cause;
      onLost();
      throw new UnreachableError(t('The browser has lost touch with its storage. Reload the page.'), { cause });
    }
  }

  const claimed = transact('readwrite', async (transaction) => void transaction.objectStore(CLAIM).put(claim, CLAIM));

  async function write(change: (records: IDBObjectStore) => void): Promise<void> {
    await claimed;
    await transact('readwrite', async (transaction) => {
      if ((await promisifyRequest(transaction.objectStore(CLAIM).get(CLAIM))) === claim)
        return change(transaction.objectStore(RECORDS));
      onReplaced();
      throw new Error('Another tab has claimed the database.');
    });
  }

  return {
    async get(key) {
      await claimed;
      return transact('readonly', async (transaction) => {
        const records = transaction.objectStore(RECORDS);
        const [keys, values] = await Promise.all([
          promisifyRequest(records.getAllKeys(key)),
          promisifyRequest(records.getAll(key)),
        ]);
        return Object.fromEntries(keys.map((found, index) => [found, values[index]]));
      });
    },
    set: (items) =>
      write((records) => {
        for (const [key, value] of Object.entries(items)) records.put(value, key);
      }),
    remove: (keys) =>
      write((records) => {
        for (const key of [keys].flat()) records.delete(key);
      }),
  };
}
