import type { z } from 'zod';
import type * as operations from '../operations';
import type { PublishedView } from '../view/view';

type Operations = typeof operations;

export type OperationName = keyof Operations;
export type InputOf<Name extends OperationName> = z.input<Operations[Name]['input']>;
export type ResultOf<Name extends OperationName> = Awaited<ReturnType<Operations[Name]['run']>>;

/** Each reply carries the view as it stands after the request. */
export type Reply<Result = unknown> = { published: PublishedView } & (
  | { ok: true; result: Result }
  | { ok: false; message: string }
);
