import type { z } from 'zod';
import type { Services } from '../services';

/** Something that a page may ask of the background. Its input is parsed before it runs. */
export interface PageRequest<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  input: Schema;
  /** Whether pages send this request by themselves, so that it is no sign of the player's presence. */
  isPassive: boolean;
  run(services: Services, input: z.output<Schema>): Result | Promise<Result>;
}

type Declare = <Schema extends z.ZodType, Result>(
  input: Schema,
  run: PageRequest<Schema, Result>['run'],
) => PageRequest<Schema, Result>;

/** Declares a request that the player causes. It restarts the countdown to the auto-lock. */
export const operation: Declare = (input, run) => ({ input, run, isPassive: false });

/** Declares a request that a page sends by itself. It does not put off the auto-lock. */
export const query: Declare = (input, run) => ({ input, run, isPassive: true });
