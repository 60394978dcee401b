/**
 * Waits for two pieces of work that are under way together. If both fail it throws the first one's error, whichever
 * failed sooner, just as if they had been done one after the other.
 */
export async function allInOrder<First, Second>(
  first: First | Promise<First>,
  second: Promise<Second>,
): Promise<[First, Second]> {
  second.catch(() => undefined);
  return [await first, await second];
}
