// This exits with 1 unless node_modules holds what the lock file asks for, and npm's scripts then run `npm ci`. It runs
// before anything is installed, so it is plain JavaScript that imports no package.

import { existsSync, readFileSync } from 'node:fs';

function packagesIn(path) {
  const file = new URL(`../${path}`, import.meta.url);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

// npm writes this list last, so an install that was interrupted has none.
const installed = packagesIn('node_modules/.package-lock.json');

// Versions are compared and not the files' times, which git changes at each switch of branch. An optional package is
// absent when it is for another system.
const isStale = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path !== '' && (installed[path] ? installed[path].version !== version : !optional),
);

if (isStale) {
  console.error('The packages are missing or out of date, so they are installed first.');
  process.exitCode = 1;
}
