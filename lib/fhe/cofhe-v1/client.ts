import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import type { Network } from '../../chain/clients';
import type { FheClient, HostCode, ValuesOf } from '../host';
import { BUILD_CODE } from './build-code';
import { checks } from './checks';
import { decryptSigned, unseal } from './decrypt';
import { FIRST_RELEASE_CODE } from './first-release-code';
import { argumentOf, callWith, isInputRefused } from './input';
import { readOffer } from './offer';
import { exportPermit, signPermit } from './permits';
import { findRevoked, revocation, validatorFor } from './revocation';
import { HOST } from './task-manager';

// Before a released contract changes, copy `build-code.ts` and list the copy here too.
export const builds: HostCode['builds'] = [BUILD_CODE];
export const firstRelease: HostCode['firstRelease'] = FIRST_RELEASE_CODE;

export const findAcl: HostCode['findAcl'] = async (reader) => {
  if (!(await reader.getCode(HOST)))
    throw new ExplainedError(t('There is no TaskManager at $1. Use a chain that CoFHE runs on.', HOST.address));
  return reader.readContract({ ...HOST, functionName: 'acl' });
};

export function connect(network: Network): FheClient {
  return {
    callWith,
    argumentOf,
    isInputRefused,
    unseal: async (permit, handles, patienceMs) =>
      (await Promise.all(handles.map((handle) => unseal(network, permit, handle, patienceMs)))) as ValuesOf<
        typeof handles
      >,
    decryptSigned: (handle, permit, patienceMs) => decryptSigned(network, handle, permit, patienceMs),
    signPermit: async (wallet, terms) =>
      signPermit(network, wallet, terms, await validatorFor(network, wallet.account.address, terms)),
    exportPermit,
    readOffer: (text, seen) => readOffer(network, text, seen),
    findRevoked: (permits) => findRevoked(network, permits),
    revocation: (issuer, permit) => revocation(network, issuer, permit),
    checks,
  };
}
