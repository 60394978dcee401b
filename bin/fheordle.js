#!/usr/bin/env node
// This is the command `fheordle`. A package runs its bundle. A checkout runs its sources, so that it needs no build.

import { existsSync } from 'node:fs';

const has = (path) => existsSync(new URL(`../${path}`, import.meta.url));

if (!has('wxt.config.ts')) {
  await import('../dist/main.js');
} else if (has('node_modules/execa')) {
  await import('tsx');
  await import('../cli/checkout.ts');
} else {
  console.error('The packages are not installed. Run "npm ci" first.');
  process.exitCode = 1;
}
