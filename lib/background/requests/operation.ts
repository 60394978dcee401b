import type { z } from 'zod';
import type { Services } from '../services';

/** Something that a page may ask of the background. Its input is parsed before it runs. */
export interface PageRequest<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  input: Schema;
  /** Pages repeat it by themselves, so it is no sign that the player is there. */
  isPassive: boolean;
  run(services: Services, input: z.output<Schema>): Result | Promise<Result>;
}

type Declare = <Schema extends z.ZodType, Result>(
  input: Schema,
  run: PageRequest<Schema, Result>['run'],
) => PageRequest<Schema, Result>;

/** Declares something that the player does. Its types follow from its schema. */
export const operation: Declare = (input, run) => ({ input, run, isPassive: false });

/** Declares something that a page asks by itself. It does not put off the auto-lock. */
export const query: Declare = (input, run) => ({ input, run, isPassive: true });
