import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** A path inside the project, wherever the command was started. */
export function projectPath(...parts: string[]): string {
  return join(root, ...parts);
}

/** A path in the folder for what is slow to install or build. Checkouts may share it, so each name holds a version. */
export const cachePath = (...parts: string[]): string =>
  resolve(process.env.DEVNET_CACHE || projectPath('.cache'), ...parts);

/** The folder to which `npm run deploy` writes deployment files. */
export const deploymentsFolder = (): string => process.env.DEPLOYMENTS_DIR || projectPath('deployments');
