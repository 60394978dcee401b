/** A storage area in memory. `beforeSet` may throw, to make a write fail. */
export function memoryArea(items = {}) {
  const area = {
    items,
    beforeSet: (_changes) => undefined,
    get: async (key) => structuredClone(key === null ? items : key in items ? { [key]: items[key] } : {}),
    async set(changes) {
      area.beforeSet(changes);
      Object.assign(items, structuredClone(changes));
    },
    async remove(keys) {
      for (const key of [keys].flat()) delete items[key];
    },
  };
  return area;
}
