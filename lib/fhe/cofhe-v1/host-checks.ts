import { type Address, concat, decodeAbiParameters, encodeAbiParameters, getAbiItem, pad, zeroAddress } from 'viem';
import { t } from '../../base/translate';
import { isRpcOutage, revertName } from '../../chain/failures';
import type { Verdict } from '../check';
import { type Check, failed, ok, type Patient, warning } from '../check';
import { FHE_TYPES } from '../handle';
import { HOST_PROBE_CODE } from './host-probe-code';
import { toArgument } from './input';
import type { Proven } from './service-checks';
import { HOST, hostAbi } from './task-manager';

/** Two addresses with no code and no key, to make calls from. */
const CALLERS = [pad('0xfe01', { size: 20 }), pad('0xfe02', { size: 20 })] as const;

/** The two ways in which a CoFHE host can let a second contract read what is not its own. */
const GAPS: Record<string, string> = {
  'random-handle': t("A second contract can obtain a game's random handle, and so read its word."),
  'input-reuse': t("A second contract can present a player's signed input again, and so read it."),
};

export const checkTaskManager: Check = async ({ network: { reader, deployment } }) => {
  if (!(await reader.getCode(HOST)))
    return failed(t('There is no TaskManager at $1. Use a chain that CoFHE runs on.', HOST.address));
  const [acl, ...signers] = await Promise.all(
    (['acl', 'verifierSigner', 'decryptResultSigner'] as const).map((functionName) =>
      reader.readContract({ ...HOST, functionName }),
    ),
  );
  if (acl !== deployment.contracts.acl)
    return failed(
      t("The TaskManager's ACL is $1, not the deployment's. The host was replaced: deploy again.", String(acl)),
    );
  if (signers.includes(zeroAddress))
    return failed(
      t('The TaskManager has no signer for inputs or for decryptions, so either could be forged. Use another network.'),
    );
  return ok(t('It trusts $1 for inputs and $2 for decryptions.', ...signers));
};

/** A host that has this SDK's method for inputs refuses a bad signature by name. One that lacks it says nothing. */
export const checkSdkFit: Check = async ({ network: { reader } }) => {
  const input = { ctHash: 1n, securityZone: 0, utype: FHE_TYPES.uint32.code, signature: pad('0x', { size: 65 }) };
  const call = { ...HOST, functionName: 'verifyInput', args: [input, CALLERS[0]], account: CALLERS[0] } as const;
  try {
    await reader.simulateContract(call);
    return failed(t('The host takes an input that nobody signed. Use another network.'));
  } catch (error) {
    if (isRpcOutage(error)) throw error;
    return revertName(error)
      ? ok(t('The host takes inputs in the form that this SDK makes.'))
      : failed(
          t('The host does not take inputs in the form that this SDK makes. It needs a FHEordle built on a newer SDK.'),
        );
  }
};

async function randomHandleFor({ network }: Patient, account: Address): Promise<bigint> {
  const args = [FHE_TYPES.uint32.code, 2n ** 255n, 0] as const;
  return (await network.reader.simulateContract({ ...HOST, functionName: 'createRandomTask', args, account })).result;
}

/** Whether each of two contracts is given the same signed input, in one call. */
async function admitTwice({ network }: Patient, proven: Proven | undefined): Promise<readonly [boolean, boolean]> {
  if (!proven) return [false, false];
  const [layout] = getAbiItem({ abi: hostAbi, name: 'verifyInput' }).inputs;
  const data = concat([HOST_PROBE_CODE, encodeAbiParameters([layout], [toArgument(proven.input)])]);
  const answer = await network.reader.call({ account: proven.sender, data });
  return decodeAbiParameters([{ type: 'bool' }, { type: 'bool' }], answer.data ?? '0x');
}

export async function checkGaps(patient: Patient, proven: Proven | undefined): Promise<Verdict> {
  const [first, second] = await Promise.all(CALLERS.map((caller) => randomHandleFor(patient, caller)));
  const [once, twice] = await admitTwice(patient, proven);
  if (!once) return failed(t('The host refused an input that its verifier signed. Check the URL of the verifier.'));
  if (first === second) patient.gaps.push('random-handle');
  if (twice) patient.gaps.push('input-reuse');
  if (patient.gaps.length === 0) return ok(t('It ties each random handle and each input to one contract.'));
  return warning(
    [...patient.gaps.map((gap) => GAPS[gap]), t('Play here for fun alone, or use a newer host.')].join(' '),
  );
}
