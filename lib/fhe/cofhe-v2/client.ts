import { concat, keccak256, pad } from 'viem';
import { cofheCode } from '../cofhe/client';
import type { HostCode } from '../host';
import { DOMAIN_VERSION } from './acp';
import { inputMethodsAbi } from './generated/abis';
import { BUILD_CODE } from './generated/build-code';
import { argumentsOf, inspectInput, simulateInputReuse, simulateUnsignedInput, toArgument } from './input';
import { exportPermit, opens, parseShared, signPermit } from './permits';
import { decrypt, unseal } from './wire';

/** The code of `random` among the TaskManager's operations. */
const RANDOM = '0x1b';

export const build: HostCode['build'] = BUILD_CODE;

export const { connect, findAcl, isOn, sharesRandomHandles } = cofheCode({
  inputMethodsAbi,
  toArgument,
  argumentsOf,
  simulateUnsignedInput,
  inspectInput,
  simulateInputReuse,
  randomHash: (caller, seed) => keccak256(concat([seed, pad(caller), RANDOM])),
  verifierProbe: 'POST /verifyBatch',
  unseal,
  decrypt,
  opens,
  domainVersion: DOMAIN_VERSION,
  signPermit,
  exportPermit,
  parseShared,
});
