import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { execaNode } from 'execa';
import type { Abi, Hex } from 'viem';
import type { Reporter } from '../base/commands/progress';
import { terminal } from '../base/commands/progress';
import { IS_CHECKOUT, projectPath } from '../base/commands/project';
import { writeWhole } from '../base/commands/write-whole';
import { ExplainedError } from '../base/errors';
import type { HostName } from '../fhe/host-name';
import { DEFAULT_HOST } from '../fhe/host-name';

// Each host's compiled contracts are committed, so that a first start compiles nothing. Like a lock file, a
// build is made again when its sources have changed.

export interface Artifact {
  abi: Abi;
  bytecode: Hex;
}

interface Build {
  /** A hash of the Solidity sources, the compiler's settings and the versions of the Solidity packages. */
  sources: string;
  contracts: Record<string, Artifact>;
}

const SOLIDITY_PACKAGES = /^(solc|@openzeppelin\/contracts|@fhenixprotocol\/.*|@fhevm\/solidity)$/;

const builds = new Map<HostName, Build>();

/** The path of a host's compiled contracts, relative to the project. */
export const buildFile = (host: HostName): string => `contracts/generated/${host}.json`;

/** The folders that a host's build takes its own sources from, as `hardhat.config.cjs` has them. */
export const remappingsOf = (host: HostName): Record<string, string> => ({
  '@host/': `contracts/hosts/${host}/`,
  '@vendor/': `contracts/hosts/${host.split('-')[0]}/`,
});

function filesIn(folder: string, ending: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => name.replaceAll(sep, '/'));
  return names.filter((name) => name.endsWith(ending)).sort();
}

function hashOfSources(host: HostName): string {
  const sources = filesIn(projectPath('contracts'), '.sol')
    .filter(
      (name) =>
        !name.startsWith('hosts/') ||
        Object.values(remappingsOf(host)).some((folder) => `contracts/${name}`.startsWith(folder)),
    )
    .map((name) => `contracts/${name}`);
  const read = (path: string): string => readFileSync(projectPath(path), 'utf8');
  const { dependencies, devDependencies } = JSON.parse(read('package.json'));
  const packages = Object.entries({ ...dependencies, ...devDependencies })
    .filter(([name]) => SOLIDITY_PACKAGES.test(name))
    .sort();
  const texts = [...sources, 'contracts/settings.json', 'hardhat.config.cjs'].map((path) => [path, read(path)]);
  return createHash('sha256')
    .update(JSON.stringify([packages, texts]))
    .digest('hex');
}

/** Compiles a host's contracts with Hardhat, and returns the text of its build: one line for each contract. */
export async function compile(host: HostName): Promise<string> {
  const cache = projectPath('.cache/hardhat', host);
  // Hardhat keeps the old artifact of a contract that has moved to another file, and the build would have both.
  rmSync(cache, { recursive: true, force: true });
  const program = createRequire(import.meta.url).resolve('hardhat/internal/cli/bootstrap.js');
  const settings = { cwd: projectPath(), env: { FHE_HOST: host }, nodeOptions: [], ipc: false };
  await execaNode(program, ['compile', '--quiet'], settings).catch((cause: { stderr: string }) => {
    throw new ExplainedError(`The contracts did not compile.\n${cause.stderr}`, { cause });
  });
  const folder = join(cache, 'artifacts/contracts');
  const lines = filesIn(folder, '.json')
    .map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')))
    .filter(({ abi, bytecode }) => abi?.length > 0 && bytecode !== '0x')
    .map(({ contractName, abi, bytecode }) => `"${contractName}": ${JSON.stringify({ abi, bytecode })}`);
  return `{"sources": "${hashOfSources(host)}", "contracts": {\n${lines.join(',\n')}\n}}\n`;
}

function storedBuild(host: HostName): Build | undefined {
  const file = projectPath(buildFile(host));
  if (!builds.has(host) && existsSync(file)) builds.set(host, JSON.parse(readFileSync(file, 'utf8')));
  return builds.get(host);
}

/** Compiles a host's contracts if they have changed since its build was made, which only a checkout's can. */
export async function ensureBuild(host: HostName, { step }: Reporter = terminal): Promise<void> {
  if (!IS_CHECKOUT || storedBuild(host)?.sources === hashOfSources(host)) return;
  writeWhole(projectPath(buildFile(host)), await step('Compiling the contracts', () => compile(host)), 0o644);
  builds.delete(host);
}

/** Returns a compiled contract from a host's build. */
export function readArtifact(contract: string, host: HostName = DEFAULT_HOST): Artifact {
  const artifact = storedBuild(host)?.contracts[contract];
  if (!artifact) throw new RangeError(`${buildFile(host)} has no ${contract}. Run "npm run generate".`);
  return artifact;
}
