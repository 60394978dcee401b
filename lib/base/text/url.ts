import { z } from 'zod';

/** A whole http:// or https:// URL. A refinement of it runs only on a text that `new URL` accepts. */
export const httpUrlSchema = z.url({ protocol: /^https?$/, abort: true });

/** An HTTP URL that leads to this machine. */
export const loopbackUrlSchema = httpUrlSchema.refine((url) =>
  ['127.0.0.1', 'localhost'].includes(new URL(url).hostname),
);
