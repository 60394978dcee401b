import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { projectPath } from '../base/commands/project';
import type { HostName } from '../fhe/host-name';
import { remappingsOf } from './builds';

type Sources = Record<string, { content: string }>;

/** The compiler's standard input, which holds every source that it needs. */
export interface SolcInput {
  language: 'Solidity';
  sources: Sources;
  settings: object;
}

/** The path of the source of a contract that is deployed. */
export const sourceOf = (contract: string): string =>
  `contracts/${contract.endsWith('Scorer') ? 'scorers/' : ''}${contract}.sol`;

/** Adds a source file and all that it imports to `found`, under the names that the compiler knew them by. */
function gatherSources(name: string, host: HostName, found: Sources): void {
  if (found[name]) return;
  const file = name.startsWith('contracts/') ? projectPath(name) : createRequire(import.meta.url).resolve(name);
  const content = readFileSync(file, 'utf8');
  found[name] = { content };
  for (const [, path = ''] of content.matchAll(/^import [^"']*["'](.*?)["']/gm)) {
    const imported = path.startsWith('.')
      ? posix.join(posix.dirname(name), path)
      : path.replace(/^@\w+\//, (prefix) => remappingsOf(host)[prefix] ?? prefix);
    gatherSources(imported, host, found);
  }
}

/** Builds the input with which solc compiles some deployed contracts just as a host's build has them. */
export function solcInputOf(contracts: readonly string[], host: HostName): SolcInput {
  const sources: Sources = {};
  for (const contract of contracts) gatherSources(sourceOf(contract), host, sources);
  const settings = {
    ...JSON.parse(readFileSync(projectPath('contracts/settings.json'), 'utf8')),
    remappings: Object.entries(remappingsOf(host)).map((pair) => pair.join('=')),
    outputSelection: { '*': { '*': ['abi', 'evm.bytecode', 'evm.deployedBytecode'] } },
  };
  return { language: 'Solidity', sources, settings };
}
