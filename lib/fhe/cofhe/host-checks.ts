// The doctor's checks of CoFHE's contracts.

import { type Address, type PublicClient, zeroAddress } from 'viem';
import { t } from '../../base/translate';
import { factoryOf } from '../../chain/contracts/factory';
import type { Handle } from '../../chain/hex';
import { toHandle } from '../../chain/hex';
import { isMissingContract, isRevert, revertName } from '../../chain/node/failures';
import { SIMULATED_PLAYER } from '../../chain/send/draw-gas';
import { type Check, type CheckResult, failed, ok } from '../check';
import { FHE_TYPES } from '../handle';
import { whyHostIsRefused } from '../host-name';
import { randomHandle } from './random-handle';
import { findTaskManager } from './task-manager';
import type { CofheVersion, ProvenInput } from './version';

const UNKNOWN_HOST_ADVICE = t('This is not a version of CoFHE that FHEordle knows. Use another network.');

/** Checks that the TaskManager exists, uses the deployment's ACL, and has signers for inputs and decryptions. */
export const taskManagerCheck: Check = {
  id: 'taskManager',
  title: t('TaskManager and its signers'),
  needs: ['rpc'],
  advice: UNKNOWN_HOST_ADVICE,
  async run({ network: { reader, deployment } }) {
    const taskManager = await findTaskManager(reader);
    if (!(await reader.getCode(taskManager)))
      return failed(t('There is no TaskManager at {0}. Use a chain that CoFHE runs on.', taskManager.address));
    const [acl, ...signers] = await Promise.all(
      (['acl', 'verifierSigner', 'decryptResultSigner'] as const).map((functionName) =>
        reader.readContract({ ...taskManager, functionName }),
      ),
    );
    if (acl !== deployment.contracts.acl)
      return failed(
        t("The TaskManager's ACL is {0}, not the deployment's. The host was replaced: deploy again.", String(acl)),
      );
    if (signers.includes(zeroAddress))
      return failed(
        t(
          'The TaskManager has no signer for inputs or for decryptions, so either could be forged. Use another network.',
        ),
      );
    return ok(t('It trusts {0} for inputs and {1} for decryptions.', ...signers));
  },
};

/** Checks that a host which admits only listed contracts has listed every one that orders the game's tasks. */
export const allowListCheck: Check = {
  id: 'allowList',
  title: t("The host's allow-list"),
  needs: ['contracts', 'taskManager'],
  advice: UNKNOWN_HOST_ADVICE,
  async run({ network }) {
    const { reader, deployment } = network;
    const taskManager = await findTaskManager(reader);
    const isOn = await reader
      .readContract({ ...taskManager, functionName: 'accessListEnabled' })
      // An older host has no list.
      .catch((error: unknown) => (isRevert(error) ? false : Promise.reject(error)));
    if (!isOn) return ok(t('The host admits every contract.'));
    const scorer = await reader.readContract({ ...factoryOf(network), functionName: 'scorer' });
    const callers = [deployment.contracts.answerTable, scorer, deployment.contracts.factory];
    const listed = await Promise.all(
      callers.map((caller) => reader.readContract({ ...taskManager, functionName: 'accessList', args: [caller] })),
    );
    const missing = callers.filter((_, position) => !listed[position]);
    return missing.length === 0
      ? ok(t('The host admits only listed contracts, and has listed the table, the scorer and the factory.'))
      : failed(
          t(
            "The host admits only listed contracts. The network's operator must ask Fhenix to list {0}.",
            missing.join(', '),
          ),
        );
  },
};

/**
 * Finds out which inputs a host accepts in this version's form, by simulating an unsigned one. A host of this version
 * refuses the input with a named error. A host of another version lacks the method, and gives no reason.
 */
export async function probeAcceptedInputs(
  version: CofheVersion,
  reader: PublicClient,
  caller: Address = SIMULATED_PLAYER,
): Promise<'any' | 'signed ones' | 'none'> {
  try {
    await version.simulateUnsignedInput(reader, caller);
    return 'any';
  } catch (error) {
    if (!isRevert(error) && !isMissingContract(error)) throw error;
    return revertName(error) ? 'signed ones' : 'none';
  }
}

/** Checks that the host accepts inputs in this version's form, and only signed ones. */
export function sdkCheck(version: CofheVersion): Check {
  return {
    id: 'sdk',
    title: t('Host and SDK'),
    needs: ['taskManager'],
    advice: UNKNOWN_HOST_ADVICE,
    async run({ network }) {
      // A host with an allow-list would refuse another caller before it looked at the input.
      const accepted = await probeAcceptedInputs(version, network.reader, network.deployment.contracts.factory);
      if (accepted === 'any') return failed(t('The host takes an input that nobody signed. Use another network.'));
      return accepted === 'signed ones'
        ? ok(t('The host takes inputs in the form that this SDK makes.'))
        : failed(
            t(
              'The host does not take inputs in the form that this SDK makes. It is another version than the deployment names: deploy again.',
            ),
          );
    },
  };
}

const PROBE_SEED = toHandle(2n ** 255n);

/** Simulates a contract's request for a random `euint128`, and returns its handle. */
async function simulateRandom(reader: PublicClient, account: Address): Promise<Handle> {
  const { result } = await reader.simulateContract({
    ...(await findTaskManager(reader)),
    functionName: 'createRandomTask',
    args: [FHE_TYPES.uint128.code, BigInt(PROBE_SEED), 0],
    account,
  });
  return toHandle(result);
}

/** Whether two callers that ask for a random value with one seed get one handle, so that each could read the other's. */
export async function sharesRandomHandles(
  reader: PublicClient,
  callers: readonly [Address, Address],
): Promise<boolean> {
  const [first, second] = await Promise.all(callers.map((account) => simulateRandom(reader, account)));
  return first === second;
}

/** The failure of a host that has these gaps. */
function refuseGaps(...gaps: string[]): CheckResult {
  return {
    ...failed([...gaps, t('No game there would be secret. Use a network with a newer host.')].join(' ')),
    isGap: true,
  };
}

/**
 * Checks the host for the two gaps of CoFHE 0.1.3, each of which lets a second contract read what is not its own.
 * `getProven` gives the input that the verifier's check made. If it made none, only the first gap is looked for.
 */
export function gapsCheck(version: CofheVersion, getProven: () => ProvenInput | undefined): Check {
  return {
    id: 'gaps',
    title: t('Known gaps in the host'),
    needs: ['verifier', 'sdk', 'allowList'],
    advice: UNKNOWN_HOST_ADVICE,
    async run(context) {
      const { reader, deployment } = context.network;
      const refusal = whyHostIsRefused(deployment);
      if (refusal) return { ...failed(refusal), isGap: true };
      // A host with an allow-list would refuse any callers but the game's own.
      const { factory, answerTable } = deployment.contracts;
      const gaps: string[] = [];
      if (await sharesRandomHandles(reader, [factory, answerTable]))
        gaps.push(t("A second contract can obtain a game's random handle, and so read its word."));
      const proven = getProven();
      const [isAccepted, isReusable] = proven ? await version.simulateInputReuse(context, proven) : [];
      if (isReusable) gaps.push(t("A second contract can present a player's signed input again, and so read it."));
      if (gaps.length > 0) return refuseGaps(...gaps);
      if ((await simulateRandom(reader, factory)) !== randomHandle(version, factory, PROBE_SEED))
        return failed(t('The host names its random values in a new way, so no guess would be sent. Update FHEordle.'));
      if (!proven) return ok(t('It ties each random handle to one contract.'));
      return isAccepted
        ? ok(t('It ties each random handle and each input to one contract.'))
        : failed(t('The host refused an input that its verifier signed. Check the URL of the verifier.'));
    },
  };
}
