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
  verifierProbe: 'POST /verify',
  unseal,
  decrypt,
  opens,
  domainVersion: DOMAIN_VERSION,
  signPermit,
  exportPermit,
  parseShared,
});
