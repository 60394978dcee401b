import type { PublicClient } from 'viem';
import { type Address, zeroAddress } from 'viem';
import { t } from '../../base/translate';
import { isMissingContract, isRevert, revertName } from '../../chain/node/failures';
import { type Check, type CheckContext, failed, ok, warning } from '../check';
import { FHE_TYPES } from '../handle';
import { CALLERS, TASK_MANAGER } from './task-manager';
import type { CofheVersion, ProvenInput } from './version';

const UNKNOWN_HOST_ADVICE = t('This is not a version of CoFHE that FHEordle knows. Use another network.');

/** The two ways in which a CoFHE host can let a second contract read what is not its own. */
const GAPS: Record<string, string> = {
  'random-handle': t("A second contract can obtain a game's random handle, and so read its word."),
  'input-reuse': t("A second contract can present a player's signed input again, and so read it."),
};

export const taskManagerCheck: Check = {
  id: 'taskManager',
  title: t('TaskManager and its signers'),
  needs: ['rpc'],
  advice: UNKNOWN_HOST_ADVICE,
  async run({ network: { reader, deployment } }) {
    if (!(await reader.getCode(TASK_MANAGER)))
      return failed(t('There is no TaskManager at $1. Use a chain that CoFHE runs on.', TASK_MANAGER.address));
    const [acl, ...signers] = await Promise.all(
      (['acl', 'verifierSigner', 'decryptResultSigner'] as const).map((functionName) =>
        reader.readContract({ ...TASK_MANAGER, functionName }),
      ),
    );
    if (acl !== deployment.contracts.acl)
      return failed(
        t("The TaskManager's ACL is $1, not the deployment's. The host was replaced: deploy again.", String(acl)),
      );
    if (signers.includes(zeroAddress))
      return failed(
        t(
          'The TaskManager has no signer for inputs or for decryptions, so either could be forged. Use another network.',
        ),
      );
    return ok(t('It trusts $1 for inputs and $2 for decryptions.', ...signers));
  },
};

/** A host that has this version's method for inputs refuses a bad signature by name. One that lacks it says nothing. */
export async function probeAcceptedInputs(
  version: CofheVersion,
  reader: PublicClient,
): Promise<'any' | 'signed ones' | 'none'> {
  try {
    await version.simulateUnsignedInput(reader, CALLERS[0]);
    return 'any';
  } catch (error) {
    if (!isRevert(error) && !isMissingContract(error)) throw error;
    return revertName(error) ? 'signed ones' : 'none';
  }
}

export function sdkCheck(version: CofheVersion): Check {
  return {
    id: 'sdk',
    title: t('Host and SDK'),
    needs: ['taskManager'],
    advice: UNKNOWN_HOST_ADVICE,
    async run({ network }) {
      const taken = await probeAcceptedInputs(version, network.reader);
      if (taken === 'any') return failed(t('The host takes an input that nobody signed. Use another network.'));
      return taken === 'signed ones'
        ? ok(t('The host takes inputs in the form that this SDK makes.'))
        : failed(
            t(
              'The host does not take inputs in the form that this SDK makes. It is another version than the deployment names: deploy again.',
            ),
          );
    },
  };
}

async function randomHandleFor({ network }: CheckContext, account: Address): Promise<bigint> {
  const args = [FHE_TYPES.uint32.code, 2n ** 255n, 0] as const;
  return (await network.reader.simulateContract({ ...TASK_MANAGER, functionName: 'createRandomTask', args, account }))
    .result;
}

export function gapsCheck(version: CofheVersion, getProven: () => ProvenInput | undefined): Check {
  return {
    id: 'gaps',
    title: t('Known gaps in the host'),
    needs: ['verifier', 'sdk'],
    advice: UNKNOWN_HOST_ADVICE,
    async run(context) {
      const [first, second] = await Promise.all(CALLERS.map((caller) => randomHandleFor(context, caller)));
      const proven = getProven();
      const [once, twice] = proven ? await version.simulateInputReuse(context, proven) : [];
      if (!once) return failed(t('The host refused an input that its verifier signed. Check the URL of the verifier.'));
      if (first === second) context.gaps.push('random-handle');
      if (twice) context.gaps.push('input-reuse');
      if (context.gaps.length === 0) return ok(t('It ties each random handle and each input to one contract.'));
      return warning(
        [...context.gaps.map((gap) => GAPS[gap]), t('Play here for fun alone, or use a newer host.')].join(' '),
      );
    },
  };
}
