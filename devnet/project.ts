import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** A path inside the project, wherever the command was started. */
export function projectPath(...parts: string[]): string {
  return join(root, ...parts);
}

/** The folder to which `npm run deploy` writes deployment files. */
export const deploymentsFolder = (): string => process.env.DEPLOYMENTS_DIR || projectPath('deployments');
