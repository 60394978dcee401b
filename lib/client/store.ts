import { Mutex } from 'async-mutex';
import { produce } from 'immer';
import { z } from 'zod';
import { CodedError } from '../base/errors';
import { permitsSchema } from '../permits/records';
import { noticeSchema, pastGameSchema, seatSchema } from '../play/records';
import type { Store } from '../vault/layout';
import { emptySpending, spendingSchema } from '../wallet/spending';

/** All that a client keeps about one network. It holds the permits' sealing keys, and no account's key. */
export const clientDataSchema = z.object({
  permits: permitsSchema,
  seats: z.array(seatSchema),
  history: z.array(pastGameSchema),
  spending: spendingSchema,
  notices: z.array(noticeSchema),
});

export type ClientData = z.infer<typeof clientDataSchema>;

export function emptyClientData(): ClientData {
  return { permits: { list: [], active: [] }, seats: [], history: [], spending: emptySpending(), notices: [] };
}

/** Creates a store that saves each change. A part that did not change is the same object in `data` and in `before`. */
export function createStore(
  saved: ClientData,
  save: (data: ClientData, before: ClientData) => unknown,
): Store<ClientData> {
  const mutex = new Mutex();
  let state = saved;
  return {
    get state() {
      return state;
    },
    update: (change) =>
      mutex.runExclusive(async () => {
        const next = produce(state, (draft) => void change(draft));
        if (next !== state) await save(next, state);
        state = next;
      }),
  };
}

/** Creates a store that lasts as long as this program, which several clients may share. */
export const createMemoryStore = (saved = emptyClientData()): Store<ClientData> => createStore(saved, () => undefined);

/** A folder cannot serve as a store. Its files are left as they are. */
export class StoreError extends CodedError<{
  code: 'store-in-use' | 'store-damaged' | 'store-too-new';
  folder: string;
}> {
  override name = 'StoreError';
}
