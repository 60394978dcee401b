import { concat, keccak256, pad, zeroHash } from 'viem';
import { cofheCode } from '../cofhe/client';
import type { HostCode } from '../host';
import { decrypt, opens, unseal } from './decrypt';
import { inputMethodsAbi } from './generated/abis';
import { BUILD_CODE } from './generated/build-code';
import { argumentsOf, inspectInput, simulateInputReuse, simulateUnsignedInput, toArgument } from './input';
import { DOMAIN_VERSION, exportPermit, parseShared, signPermit } from './permits';

export const build: HostCode['build'] = BUILD_CODE;

export const { connect, findAcl, isOn, sharesRandomHandles } = cofheCode({
  inputMethodsAbi,
  toArgument,
  argumentsOf,
  simulateUnsignedInput,
  inspectInput,
  simulateInputReuse,
  // This is the rule of the devnet's TaskManager, since no other chain of this version is played on.
  randomHash: (caller, seed) => keccak256(concat([pad(caller), seed, zeroHash])),
  verifierProbe: 'POST /verify',
  unseal,
  decrypt,
  opens,
  domainVersion: DOMAIN_VERSION,
  signPermit,
  exportPermit,
  parseShared,
});
