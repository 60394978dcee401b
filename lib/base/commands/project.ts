// This module runs only in Node. FHEordle runs from a checkout or as an installed package, and this says where its
// own files and its user's data are in each case.

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

// The package finds itself by its name, which works from the sources and from a bundle of them alike.
const root = dirname(createRequire(import.meta.url).resolve('fheordle/package.json'));

/** The path of one of the project's own files, wherever the command was started. A package never writes there. */
export const projectPath = (...parts: string[]): string => join(root, ...parts);

/** Whether this is a checkout. A package has its extension built already, and so lacks that build's settings. */
export const IS_CHECKOUT = existsSync(projectPath('wxt.config.ts'));

/** A path for the user's data, such as `.devnet`. It is in the checkout, or for a package in the current folder. */
export const workPath = (...parts: string[]): string => join(IS_CHECKOUT ? root : process.cwd(), ...parts);

/** A path in the folder for what is slow to install or build. Checkouts may share it, so each name holds a version. */
export const cachePath = (...parts: string[]): string =>
  resolve(process.env.DEVNET_CACHE || workPath('.cache'), ...parts);

/** The folder to which `npm run deploy` writes deployment files. */
export const deploymentsFolder = (): string => process.env.DEPLOYMENTS_DIR || workPath('deployments');

/** Matches `npm start` or `npm run NAME`, with the two dashes that lead its flags. */
const NPM_SCRIPT = /npm (?:run ([a-z:]*[a-z])|(start))(?: --(?= ))?/g;

/** Writes the npm scripts that a message names as its reader must type them, since a package has no such scripts. */
export const asTyped = (message: string): string =>
  IS_CHECKOUT ? message : message.replace(NPM_SCRIPT, 'npx fheordle $1$2');
