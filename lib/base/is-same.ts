/**
 * Whether two values of plain data are equal. It skips any part that is the same object in both, which makes it quick
 * on two states of which immer made one from the other.
 */
export function isSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  const entries = Object.entries(one);
  return (
    entries.length === Object.keys(other).length &&
    entries.every(([key, value]) => key in other && isSame(value, Object(other)[key]))
  );
}
