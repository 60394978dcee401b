// This module reads packages from the disk, so only the builds of the extension and the web page may import it.

import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, sep } from 'node:path';

const folderOf = (path: string): string => dirname(createRequire(import.meta.url).resolve(path));

const namesIn = (folder: string): string[] => readdirSync(folder, { recursive: true, encoding: 'utf8' });

/** Zama's SDK is given its wasm as files, so it needs neither its copies in base 64 nor Node's modules. */
export const UNUSED_BY_SDK = /\.wasm\.base64\.js$|^node:|\/wasmBaseUrl\.js$/;

/** The source that a build gives Zama's SDK for each module that {@link UNUSED_BY_SDK} matches. */
export const UNUSED_MODULE = 'export const wasmBaseUrl = undefined;';

/** The files from which a browser loads TFHE-rs and Zama's wasm. A build ships them just as their packages have them. */
export function vendorFiles(): { source: string; name: string }[] {
  const tfhe = folderOf('tfhe');
  const fhevm = folderOf('@fhevm/sdk/package.json');
  return [
    ...namesIn(tfhe)
      .filter((file) => /\.(js|wasm)$|^LICENSE$/.test(file))
      .map((file) => ({ source: join(tfhe, file), name: `tfhe/${file.replaceAll(sep, '/')}` })),
    ...namesIn(join(fhevm, 'wasm'))
      .filter((file) => /\.(mjs|wasm)$/.test(file))
      .map((file) => ({ source: join(fhevm, 'wasm', file), name: `fhevm/${basename(file)}` })),
    { source: join(fhevm, 'LICENSE'), name: 'fhevm/LICENSE' },
  ];
}
