/** Calls `apply` only when the value changes. */
export function onChange<T>(apply: (value: T) => void): (value: T) => void {
  let last: T | undefined;
  return (value) => {
    if (JSON.stringify(value) !== JSON.stringify(last)) apply(value);
    last = value;
  };
}
