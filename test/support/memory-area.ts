/** Creates a browser storage area in memory. A test can make a write fail by setting a `beforeSet` that throws. */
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
