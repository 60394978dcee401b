import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { projectPath } from './project';

/** The source of each program that runs in a process of its own. A bundle has each in a file of the same name. */
export const PROGRAMS = {
  main: 'cli/main.ts',
  prover: 'lib/fhe/prover/process.ts',
  'key-holder': 'devnet/plain/key-holder.ts',
};

/** Returns a program's file, and the options that Node needs to run it. It is bundled if this module is. */
export function locateProgram(name: keyof typeof PROGRAMS): { file: string; nodeOptions: string[] } {
  const here = import.meta.url;
  if (!here.endsWith('.ts')) return { file: fileURLToPath(new URL(`${name}.js`, here)), nodeOptions: [] };
  const tsx = pathToFileURL(createRequire(here).resolve('tsx')).href;
  return { file: projectPath(PROGRAMS[name]), nodeOptions: ['--import', tsx] };
}
