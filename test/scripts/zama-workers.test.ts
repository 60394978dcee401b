import { expect, test, vi } from 'vitest';
import { encrypt } from '../../lib/fhe/fhevm/encrypt';

test("on one thread Zama's SDK starts no worker, which could hang the prover's own worker in Firefox", async () => {
  const Worker = vi.fn();
  // With these, the SDK takes Node for a browser. An extension in Firefox has no shared memory.
  const globals = { Worker, addEventListener() {}, removeEventListener() {}, SharedArrayBuffer: undefined };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  const download = vi.fn().mockRejectedValue(new Error('The test ends here.'));
  await expect(encrypt({ deployment: {} }, { download, onStep() {} })).rejects.toThrow();
  expect({ workers: Worker.mock.calls.length, downloads: download.mock.calls.length }).toEqual({
    workers: 0,
    downloads: 1,
  });
});
