import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startTfheOpener } from '../../devnet/plain/tfhe-opener';
import { hashFileOf, hashLineOf, SHIPPED_CRS, saveCrs } from '../../devnet/storage/crs';
import { crsFile } from '../../devnet/storage/data-folder';
import { scratchFolder } from '../support/data-folder';

const shipped = readFileSync(SHIPPED_CRS);
const flipped = shipped.map((byte, index) => (index === 3_000_000 ? byte ^ 1 : byte));

/** The CRS that a devnet serves, and what it says, when its data folder has this one. */
async function startWith(crs, hashed = undefined) {
  const [folder, said] = [scratchFolder(), []];
  if (hashed) saveCrs(crsFile(folder), hashed);
  if (crs) writeFileSync(crsFile(folder), crs);
  const opener = await startTfheOpener({ folder, log: (line) => said.push(line) });
  await opener.stop();
  const served = Buffer.from(opener.publicKeys.crs);
  expect(served.equals(readFileSync(crsFile(folder)))).toBe(true);
  return { served: hashLineOf(served), said };
}

test('a new data folder gets the shipped CRS, which has the published hash', async () => {
  expect(await startWith(undefined)).toEqual({ served: readFileSync(hashFileOf(SHIPPED_CRS), 'utf8'), said: [] });
});

test('a CRS that is there stays in use', async () => {
  // Making another would take minutes. Nothing is proven here, so one that only reads as a CRS will do.
  const own = flipped;
  expect(await startWith(own)).toEqual({ served: hashLineOf(own), said: [] });
});

test.each([
  ['cut short', shipped.subarray(0, -100)],
  ['empty', Buffer.alloc(0)],
  ['off by one bit from its hash', flipped, shipped],
])('one that is %s is replaced, with a message', async (_, crs, hashed = undefined) => {
  expect(await startWith(crs, hashed)).toEqual({
    served: hashLineOf(shipped),
    said: [expect.stringContaining('was damaged, and has been replaced')],
  });
});
