import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeCrs } from '../../devnet/plain/tfhe-keys';
import { startTfheOpener } from '../../devnet/plain/tfhe-opener';
import { hashLineOf, SHIPPED_CRS, SHIPPED_CRS_HASH } from '../../devnet/storage/crs';
import { crsFile } from '../../devnet/storage/data-folder';
import { scratchFolder } from '../support/data-folder';

const shipped = readFileSync(SHIPPED_CRS);

/** The CRS that a devnet serves, and what it says, when its data folder has this one. */
async function startWith(crs) {
  const [folder, said] = [scratchFolder(), []];
  if (crs) writeFileSync(crsFile(folder), crs);
  const opener = await startTfheOpener({ folder, log: (line) => said.push(line) });
  await opener.stop();
  const served = Buffer.from(opener.publicKeys.crs);
  expect(served.equals(readFileSync(crsFile(folder)))).toBe(true);
  return { served: hashLineOf(served), said };
}

test('a new data folder gets the shipped CRS, which has the published hash', async () => {
  expect(await startWith(undefined)).toEqual({ served: readFileSync(SHIPPED_CRS_HASH, 'utf8'), said: [] });
});

test('a CRS that is there stays in use', async () => {
  const own = Buffer.from(makeCrs(4));
  expect(await startWith(own)).toEqual({ served: hashLineOf(own), said: [] });
});

test.each([
  ['cut short', shipped.subarray(0, -100)],
  ['empty', Buffer.alloc(0)],
  ['wiped in the middle', Buffer.from(shipped).fill(0xff, 2_000_000, 2_004_096)],
  ['off by one bit', shipped.map((byte, index) => (index === 3_000_000 ? byte ^ 1 : byte))],
])('one that is %s is replaced, with a message', async (_, crs) => {
  expect(await startWith(crs)).toEqual({
    served: hashLineOf(shipped),
    said: [expect.stringContaining('was damaged, and has been replaced')],
  });
});
