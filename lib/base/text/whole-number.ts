import { z } from 'zod';

/** A whole number in a file that people pass on. Some tools put it in quotes. */
export const wholeNumberSchema = z.preprocess(
  (value) => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value),
  z.int().nonnegative(),
);
