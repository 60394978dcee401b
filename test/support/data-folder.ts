import { cpSync, existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startTfheOpener } from '../../devnet/plain/tfhe-opener';
import { crsFile, dataFolder } from '../../devnet/storage/data-folder';

/** Gives another data folder the CRS, which would take minutes to make again. */
export async function copyCrs(folder) {
  if (!existsSync(crsFile(dataFolder())))
    await (await startTfheOpener({ folder: dataFolder(), onMakingCrs: () => undefined })).stop();
  cpSync(crsFile(dataFolder()), crsFile(folder));
}

/** An empty folder, which is removed when the test run ends. */
export const scratchFolder = () => mkdtempSync(join(process.env.TEST_SCRATCH ?? tmpdir(), 'fheordle-'));
