import { expect, test, vi } from 'vitest';
import { encrypt } from '../../lib/fhe/fhevm/encrypt';
import { setFhevmRuntimeConfig } from '../../lib/fhe/fhevm/sdk/exports';

test("on one thread Zama's SDK starts no worker, which could hang the prover's own worker in Firefox", async () => {
  const Worker = vi.fn();
  // With these, the SDK takes Node for a browser. An extension in Firefox has no shared memory.
  const globals = { Worker, addEventListener() {}, removeEventListener() {}, SharedArrayBuffer: undefined };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  setFhevmRuntimeConfig({ singleThread: true, locateFile: (file) => new URL(`http://127.0.0.1/${file}`) });
  const download = vi.fn().mockRejectedValue(new Error('The test ends here.'));
  await expect(encrypt({ deployment: {} }, { download, onStep() {} })).rejects.toThrow();
  expect({ workers: Worker.mock.calls.length, downloads: download.mock.calls.length }).toEqual({
    workers: 0,
    downloads: 1,
  });
});
