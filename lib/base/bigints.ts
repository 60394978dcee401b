// `Math.max` and `Math.min` take no bigints, and amounts of gas and wei are bigints.

export const larger = (one: bigint, other: bigint): bigint => (one > other ? one : other);

export const smaller = (one: bigint, other: bigint): bigint => (one < other ? one : other);
