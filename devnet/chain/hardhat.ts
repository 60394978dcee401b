import { createRequire } from 'node:module';
import type { HardhatRuntimeEnvironment } from 'hardhat/types';
import type { Abi, Hex } from 'viem';
import { sleep } from '../../lib/base/sleep';
import { projectPath } from '../project';

export interface Artifact {
  abi: Abi;
  bytecode: Hex;
}

/** Hardhat as a library. */
function hardhat(): HardhatRuntimeEnvironment {
  process.env.HARDHAT_CONFIG = projectPath('hardhat.config.cjs');
  return createRequire(import.meta.url)('hardhat');
}

/** Compiles the contracts that have changed. */
export async function compileContracts(): Promise<void> {
  const compile = (): Promise<unknown> => hardhat().run('compile', { quiet: true });
  // Each run rewrites Hardhat's cache, so a command that starts beside another can find it half written.
  await compile().catch((error: unknown) =>
    error instanceof SyntaxError ? sleep(500).then(compile) : Promise.reject(error),
  );
}

/** A compiled contract, by name. */
export async function readArtifact(contract: string): Promise<Artifact> {
  const { abi, bytecode } = await hardhat().artifacts.readArtifact(contract);
  return { abi, bytecode: bytecode as Hex };
}
