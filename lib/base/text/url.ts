// A page checks URLs too, so these schemas come from the part of zod that a build can trim to a few kilobytes.

import * as z from 'zod/mini';

/** A whole http:// or https:// URL. A further check of it runs only on a text that `new URL` accepts. */
export const httpUrlSchema = z.url({ protocol: /^https?$/, abort: true });

/** An HTTP URL that passes a further test. */
export const urlSchemaWhere = (isFit: (url: URL) => boolean): typeof httpUrlSchema =>
  httpUrlSchema.check(z.refine((url) => isFit(new URL(url))));

export const isOnThisMachine = ({ hostname }: URL): boolean => ['127.0.0.1', 'localhost'].includes(hostname);
