import type { z } from 'zod';
import type { Background } from './background';

/** Something that a page may ask of the background. Its input is parsed before it runs. */
export interface Operation<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  input: Schema;
  run(background: Background, input: z.output<Schema>): Result | Promise<Result>;
}

/** Declares an operation, so that its types follow from its schema. */
export function operation<Schema extends z.ZodType, Result>(
  input: Schema,
  run: (background: Background, input: z.output<Schema>) => Result | Promise<Result>,
): Operation<Schema, Result> {
  return { input, run };
}
