import type { Address, Hex } from 'viem';
import { backoffMs } from '../../base/backoff';
import { UnreachableError } from '../../base/errors';
import { retry } from '../../base/retry';
import { t } from '../../base/translate';
import type { Handle } from '../../chain/hex';
import { readChainTime } from '../../chain/node/chain-time';
import type { Network } from '../../chain/node/clients';
import type { Intent } from '../../chain/send/intent';
import { decryptionOutage, decryptionRefusal, NotComputedError, ServiceBehindError } from '../errors';
import type { SignedValue } from '../host';
import type { SignedPermit } from '../permit';
import { whileComputing } from '../while-computing';
import { openConnection } from './connection';
import { aclOf } from './contracts';
import { readDelegations } from './delegation';
import { explainCommonFailure, failureOf, watchRequest } from './failures';
import { contractsOf, restoreGrant } from './grants';

const FIRST_RETRY_MS = 250;
const MAX_RETRY_MS = 4000;

/** The SDK waits a second before it first asks for an answer. */
const MIN_TIMEOUT_MS = 5000;

type WatchedRequest = ReturnType<typeof watchRequest>;

interface ValueRead {
  network: Network;
  /** A public value is read with no permit. */
  permit?: SignedPermit;
  timeoutMs: number;
}

/** Asks the chain whether a permit has ended, and how. A received permit ends with the first of its delegations. */
async function findEnding(network: Network, permit: SignedPermit): Promise<'expired' | 'revoked' | undefined> {
  const [now, delegations] = await Promise.all([
    readChainTime(network),
    permit.kind === 'own' ? [] : readDelegations(network, permit),
  ]);
  if (permit.expiration < now) return 'expired';
  if (delegations.some(({ expiration }) => expiration === 0)) return 'revoked';
  return delegations.some(({ expiration }) => expiration < now) ? 'expired' : undefined;
}

/**
 * Throws, unless a failure may pass if the request is submitted again. Returns the error to report if it has not passed
 * when the time is up.
 */
async function checkIsTemporary(
  { network, permit, timeoutMs }: ValueRead,
  request: WatchedRequest,
  cause: unknown,
): Promise<Error> {
  const common = explainCommonFailure(cause, permit ? '/v2/user-decrypt' : '/v2/public-decrypt', request.isThrottled());
  if (common) throw common;
  const { source, status, label } = failureOf(cause);
  if (request.endedInQueue()) throw new NotComputedError(timeoutMs);
  if (label === 'not_ready_for_decryption' || label === 'readiness_check_timed_out')
    return new NotComputedError(timeoutMs);
  // The relayer could not reach its own node.
  if (label === 'host_acl_failed') return decryptionOutage(cause);
  if (/Mismatched extraData across shares/.test(String(cause)))
    return new UnreachableError(
      t("Zama's KMS keeps sending shares whose extraData differ, which this version of its SDK cannot use."),
      { cause },
    );

  // A change of the KMS's context ends a grant, and the SDK finds that out by itself.
  const isRefused = status === 400 || source === 'acl' || /Invalid permit/.test(String(cause));
  const ending = permit && isRefused ? await findEnding(network, permit) : undefined;
  if (ending) throw decryptionRefusal(ending, cause);
  if (source === 'acl') throw decryptionRefusal(permit ? 'notAllowed' : 'notPublic', cause);
  // The SDK has checked the ACL through our node before it asked, so the relayer's node has not yet seen the grant.
  if (label === 'not_allowed_on_host_acl') return new ServiceBehindError({ cause });
  if (permit && isRefused) throw decryptionRefusal('invalid', cause);
  if (source === 'relayer') throw decryptionOutage(cause);
  throw new UnreachableError(t("The decryption service's answer is damaged, or not signed by this network's KMS."), {
    cause,
  });
}

function withRetries<T>(read: ValueRead, submit: (options: WatchedRequest['options']) => Promise<T>): Promise<T> {
  const deadline = Date.now() + read.timeoutMs;
  let request: WatchedRequest;
  function submitOnce(): Promise<T> {
    request = watchRequest(Math.max(deadline - Date.now(), MIN_TIMEOUT_MS));
    return submit(request.options);
  }
  return retry(submitOnce, async (cause, failures) => {
    const error = await checkIsTemporary(read, request, cause);
    if (Date.now() >= deadline) throw error;
    return backoffMs(failures, FIRST_RETRY_MS, MAX_RETRY_MS);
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
    withRetries({ network, permit, timeoutMs }, (options) =>
      client.decryptValuesFromPairs({ ...grant, pairs, options }),
    ),
  );
  return values.map(({ value }) => BigInt(value));
}

/** Decrypts a public value, with the KMS's proof. The KMS signs only public values, so this takes no permit. */
export async function decryptSigned(network: Network, handle: Handle, timeoutMs: number): Promise<SignedValue> {
  const { sdk, settings } = await openConnection(network);
  const client = sdk.createFhevmDecryptClient(settings);
  const { clearValues, checkSignaturesArgs } = await whileComputing(network, [handle], () =>
    withRetries({ network, timeoutMs }, (options) =>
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
