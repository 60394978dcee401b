import type { PublicClient } from 'viem';

/**
 * Gives each reader a value of its own, such as a cache or a queue, which is made when it is first asked for. So two
 * clients share nothing, and whatever a node has said is forgotten with its reader.
 */
export function perReader<Value>(create: () => Value): (reader: PublicClient) => Value {
  const values = new WeakMap<PublicClient, Value>();
  return (reader) => {
    const value = values.get(reader) ?? create();
    values.set(reader, value);
    return value;
  };
}
