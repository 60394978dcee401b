import type { Address, Hex } from 'viem';
import { UnreachableError } from '../../base/errors';
import { retry } from '../../base/retry';
import { t } from '../../base/translate';
import type { Handle } from '../../chain/hex';
import { readChainTime } from '../../chain/node/chain-time';
import type { Network } from '../../chain/node/clients';
import type { Intent } from '../../chain/send/intent';
import { decryptionOutage, decryptionRefusal, NotComputedError } from '../errors';
import type { SignedValue } from '../host';
import type { SignedPermit } from '../permit';
import { whileComputing } from '../while-computing';
import { openConnection } from './connection';
import { aclOf } from './contracts';
import { isRevoked } from './delegation';
import { explainCommonFailure, failureOf, watchRequest } from './failures';
import { contractsOf, restoreGrant } from './grants';

const RETRY_MS = 1000;

/** The SDK waits a second before it first asks for an answer. */
const MIN_TIMEOUT_MS = 5000;

type Options = ReturnType<typeof watchRequest>['options'];

/** Works out why the ACL or Zama's relayer refused a permit. */
async function explainRefusal(
  network: Network,
  permit: SignedPermit,
  isByAcl: boolean,
  cause: unknown,
): Promise<Error> {
  if (permit.expiration < (await readChainTime(network))) return decryptionRefusal('expired', cause);
  if (await isRevoked(network, permit)) return decryptionRefusal('revoked', cause);
  return decryptionRefusal(isByAcl ? 'notAllowed' : 'invalid', cause);
}

function withRetries<T>(
  network: Network,
  permit: SignedPermit | undefined,
  timeoutMs: number,
  read: (options: Options) => Promise<T>,
): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  let request: ReturnType<typeof watchRequest>;
  function readOnce(): Promise<T> {
    request = watchRequest(Math.max(deadline - Date.now(), MIN_TIMEOUT_MS));
    return read(request.options);
  }
  return retry(readOnce, async (cause) => {
    const common = explainCommonFailure(
      cause,
      permit ? '/v2/user-decrypt' : '/v2/public-decrypt',
      request.isThrottled(),
    );
    if (common) throw common;
    const { source, status, label } = failureOf(cause);
    const isEarly = label === 'not_ready_for_decryption' || label === 'readiness_check_timed_out';
    if (isEarly && Date.now() < deadline) return RETRY_MS;
    if (isEarly || request.endedInQueue()) throw new NotComputedError(timeoutMs);
    if (source === 'acl' && !permit) throw decryptionRefusal('notPublic', cause);
    // A change of the KMS's context ends a grant, and the SDK finds that out by itself.
    const isRefused = status === 400 || source === 'acl' || /Invalid permit/.test(String(cause));
    if (permit && isRefused) throw await explainRefusal(network, permit, source === 'acl', cause);
    if (source === 'relayer') throw decryptionOutage(cause);
    throw new UnreachableError(t("The decryption service's answer is damaged, or not signed by this network's KMS."), {
      cause,
    });
  });
}

/** Finds which of a permit's contracts may read a handle. Zama's relayer must be told one for each handle. */
async function contractFor(network: Network, permit: SignedPermit, handle: Handle): Promise<Address> {
  const [first = '0x', ...others] = contractsOf(permit);
  const isAllowed = (account: Address): Promise<boolean> =>
    network.reader.readContract({ ...aclOf(network), functionName: 'persistAllowed', args: [handle, account] });
  return others[(await Promise.all(others.map(isAllowed))).indexOf(true)] ?? first;
}

/** Decrypts values privately, for the holder of a permit. */
export async function unseal(
  network: Network,
  permit: SignedPermit,
  handles: readonly Handle[],
  timeoutMs: number,
): Promise<bigint[]> {
  const { sdk, settings } = await openConnection(network);
  const client = sdk.createFhevmDecryptClient(settings);
  const grant = await restoreGrant(sdk, client, permit).catch((cause: unknown) =>
    Promise.reject(decryptionRefusal('invalid', cause)),
  );
  const pairs = await Promise.all(
    handles.map(async (handle) => ({
      encryptedValue: handle,
      contractAddress: await contractFor(network, permit, handle),
    })),
  );
  const values = await whileComputing(network, handles, () =>
    withRetries(network, permit, timeoutMs, (options) => client.decryptValuesFromPairs({ ...grant, pairs, options })),
  );
  return values.map(({ value }) => BigInt(value));
}

/** Decrypts a public value, with the KMS's proof. The KMS signs only public values, so this takes no permit. */
export async function decryptSigned(network: Network, handle: Handle, timeoutMs: number): Promise<SignedValue> {
  const { sdk, settings } = await openConnection(network);
  const client = sdk.createFhevmDecryptClient(settings);
  const { clearValues, checkSignaturesArgs } = await whileComputing(network, [handle], () =>
    withRetries(network, undefined, timeoutMs, (options) =>
      client.readPublicValuesWithSignatures({ encryptedValues: [handle], options }),
    ),
  );
  return { value: BigInt(clearValues[0].value), signature: checkSignaturesArgs.decryptionProof as Hex };
}

/** The intent that lets anyone decrypt these handles. */
export function publication(network: Network, handles: readonly Handle[]): Intent {
  const isPublic = (handle: Handle): Promise<boolean> =>
    network.reader.readContract({ ...aclOf(network), functionName: 'isAllowedForDecryption', args: [handle] });
  return {
    call: () => ({ ...aclOf(network), functionName: 'allowForDecryption', args: [handles] }),
    isDone: async () => (await Promise.all(handles.map(isPublic))).every(Boolean),
  };
}
