import type { PublicClient } from 'viem';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import type { Network } from '../../chain/node/clients';
import { revertsWith } from '../../chain/node/failures';
import { INPUT_REFUSED } from '../errors';
import type { FheClient, HostCode, ValuesOf } from '../host';
import { DECRYPTION_TIMEOUT_MS } from '../host';
import { checks } from './checks';
import { probeAcceptedInputs, sharesRandomHandles } from './host-checks';
import { readOffer } from './offer';
import { randomHandle } from './random-handle';
import { findRevoked, revocation, revocationOfAll, validatorFor } from './revocation';
import { findTaskManager } from './task-manager';
import type { CofheVersion } from './version';
import { waitForValue } from './wait-for-value';

/** The error with which a TaskManager refuses an input that its verifier did not sign. */
const UNSIGNED_INPUT_ERROR = 'InvalidSigner(address,address)';

async function findAcl(reader: PublicClient): ReturnType<HostCode['findAcl']> {
  const taskManager = await findTaskManager(reader);
  if (!(await reader.getCode(taskManager)))
    throw new ExplainedError(t('There is no TaskManager at {0}. Use a chain that CoFHE runs on.', taskManager.address));
  return reader.readContract({ ...taskManager, functionName: 'acl' });
}

function connect(version: CofheVersion, network: Network): FheClient {
  const isInputRefused = (error: unknown): boolean => revertsWith(error, [UNSIGNED_INPUT_ERROR]);
  return {
    callWith: (address, functionName, input, ...rest) => ({
      address,
      abi: version.inputMethodsAbi,
      functionName,
      args: [version.toArgument(input), ...rest],
    }),
    argumentsOf: version.argumentsOf,
    isInputRefused,
    explainRefusal: (error) => (isInputRefused(error) ? INPUT_REFUSED : undefined),
    async unseal(permit, handles, timeoutMs = DECRYPTION_TIMEOUT_MS) {
      const reading = handles.map((handle) =>
        waitForValue({ version, network, handle, permit, timeoutMs }, (onPoll) =>
          version.unseal(network, permit, handle, onPoll),
        ),
      );
      return (await Promise.all(reading)) as ValuesOf<typeof handles>;
    },
    decryptSigned: (handle, permit, timeoutMs = DECRYPTION_TIMEOUT_MS) =>
      waitForValue({ version, network, handle, permit, timeoutMs }, (onPoll) =>
        version.decrypt(network, handle, permit, onPoll),
      ),
    randomHandle: (caller, seed) => randomHandle(version, caller, seed),
    signPermit: async (wallet, terms) =>
      version.signPermit(network, wallet, terms, await validatorFor(network, wallet.account.address, terms)),
    exportPermit: version.exportPermit,
    readOffer: (text, seen) => readOffer(version, network, text, seen),
    findRevoked: (permits) => findRevoked(network, permits),
    revocation: (permit) => revocation(network, permit),
    revocationOfAll: (issuer) => revocationOfAll(network, issuer),
    checks: () => checks(version),
  };
}

/** Builds a CoFHE host's code from the parts that are particular to its version. */
export function cofheCode(version: CofheVersion): Omit<HostCode, 'build'> {
  return {
    findAcl,
    sharesRandomHandles,
    isOn: async (reader) => (await probeAcceptedInputs(version, reader)) === 'signed ones',
    connect: (network) => connect(version, network),
  };
}
