// What a block explorer needs to show a deployment's source.

import { createRequire } from 'node:module';
import { join } from 'node:path';
import { writeWhole } from '../../lib/base/commands/write-whole';
import type { Plan } from '../../lib/deploy/plan';
import { solcInputOf, sourceOf } from '../../lib/deploy/solc-input';
import type { HostName } from '../../lib/fhe/host-name';

/**
 * Writes solc's standard input to `input.json` in a folder, and to `contracts.json` each contract's address,
 * full name and constructor arguments.
 */
export function writeForExplorers(folder: string, host: HostName, plan: Plan): void {
  const creations = Object.values(plan.contracts);
  const contracts = creations.map(({ contract, address, args }) => ({
    name: `${sourceOf(contract)}:${contract}`,
    address,
    constructorArguments: args.slice(2),
  }));
  const input = solcInputOf(
    creations.map(({ contract }) => contract),
    host,
  );
  const compiler = `v${createRequire(import.meta.url)('solc')
    .version()
    .replace('.Emscripten.clang', '')}`;
  writeWhole(join(folder, 'input.json'), JSON.stringify(input), 0o644);
  writeWhole(join(folder, 'contracts.json'), `${JSON.stringify({ compiler, contracts }, null, 2)}\n`, 0o644);
}
