import { expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { bundle } from '../../web/build/bundle';

test("the pages' script has neither zod's full API nor a client for the chain, which only the background needs", async () => {
  const files = await bundle(projectPath(), 'cofhe-v2', { DEVNET_URL: '', BUILT_IN_NETWORK: null });
  const heavyPartsOf = (name) =>
    ['ZodDiscriminatedUnion', 'eth_getBlockByNumber'].filter((part) => Buffer.from(files.get(name)).includes(part));
  expect([heavyPartsOf('app.js'), heavyPartsOf('background.js').length]).toEqual([[], 2]);
});
