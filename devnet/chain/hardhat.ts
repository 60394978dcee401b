import { createRequire } from 'node:module';
import type { HardhatRuntimeEnvironment } from 'hardhat/types';
import type { Abi, Hex } from 'viem';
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
  await hardhat().run('compile', { quiet: true });
}

/** A compiled contract, by name. */
export async function readArtifact(contract: string): Promise<Artifact> {
  const { abi, bytecode } = await hardhat().artifacts.readArtifact(contract);
  return { abi, bytecode: bytecode as Hex };
}
