/** A message's name in `messages.json`: its first words, for whoever translates it, and a hash of the whole. */
export function messageKey(english: string): string {
  let hash = 0;
  for (let index = 0; index < english.length; index++) hash = (Math.imul(hash, 31) + english.charCodeAt(index)) >>> 0;
  const words = english.toLowerCase().match(/[a-z]+/g) ?? [];
  return [...words.slice(0, 4), hash.toString(36)].join('_');
}
