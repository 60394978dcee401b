import type { StorageArea } from './area';

/** A storage area that lasts only as long as this program runs. */
export function memoryArea(): StorageArea {
  const items = new Map<string, unknown>();
  return {
    get: async (key) => (key === null ? Object.fromEntries(items) : { [key]: items.get(key) }),
    async set(changed) {
      for (const [key, value] of Object.entries(changed)) items.set(key, value);
    },
    async remove(keys) {
      for (const key of [keys].flat()) items.delete(key);
    },
  };
}
