// On fhEVM a permit is shared by delegations in the ACL. Each delegation is for one issuer, recipient and contract, and
// has an expiry.

import type { Address, Hex } from 'viem';
import { encodeFunctionData, parseAbiItem } from 'viem';
import { UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import { keepersOf } from '../../chain/contracts/factory';
import { blockPages } from '../../chain/node/block-pages';
import type { Network } from '../../chain/node/clients';
import { revertsWith } from '../../chain/node/failures';
import type { Intent } from '../../chain/send/intent';
import type { SignedPermit } from '../permit';
import type { Scope } from '../scope';
import { hostAbi as abi, aclOf } from './contracts';
import { contractsOf } from './grants';

type Share = Pick<SignedPermit, 'issuer' | 'recipient' | 'scope'>;

/** How the ACL refuses a second change to a delegation in one block. */
const SAME_BLOCK_ERROR = 'AlreadyDelegatedOrRevokedInSameBlock(address,address,address,uint256)';

const DELEGATED = parseAbiItem(
  'event DelegatedForUserDecryption(address indexed delegator, address indexed delegate, address contractAddress, uint64 counter, uint64 oldExpiry, uint64 newExpiry)',
);

interface Delegation {
  recipient: Address;
  contract: Address;
  /** When the delegation expires, or 0 if there is no delegation. */
  expiration: number;
}

/** Reads a shared permit's delegation for each contract in its scope. */
export function readDelegations(network: Network, { issuer, recipient, scope }: Share): Promise<Delegation[]> {
  return Promise.all(
    contractsOf({ scope }).map(async (contract) => {
      const args = [issuer, recipient, contract] as const;
      const expiration = await network.reader.readContract({
        ...aclOf(network),
        functionName: 'getUserDecryptionDelegationExpirationDate',
        args,
      });
      return { recipient, contract, expiration: Number(expiration) };
    }),
  );
}

/** Reads when the last of a shared permit's delegations ends. The answer is 0 if they are all gone. */
export async function readLastExpiry(network: Network, share: Share): Promise<number> {
  return Math.max(...(await readDelegations(network, share)).map(({ expiration }) => expiration));
}

/**
 * Whether a permit is revoked. Revoking one share can remove a part of another, whose recipient must then ask for a new
 * permit, but whose issuer has the rest still to revoke. An account's own permit cannot be revoked.
 */
export async function isRevoked(network: Network, permit: Share & Pick<SignedPermit, 'kind'>): Promise<boolean> {
  if (permit.kind === 'shared') return (await readLastExpiry(network, permit)) === 0;
  return (
    permit.kind === 'received' && (await readDelegations(network, permit)).some(({ expiration }) => expiration === 0)
  );
}

/** One transaction for all the calls that are still due. The ACL refuses a call that would change nothing. */
function multicallIntent(network: Network, issuer: Address, findDue: () => Promise<Hex[]>): Intent {
  return {
    async call() {
      const call = { ...aclOf(network), functionName: 'multicall', args: [await findDue()] } as const;
      // Most nodes estimate gas inside their newest block, so they refuse the call while that block holds the last
      // change. Any other failure is left for the sender to meet and report.
      await network.reader.estimateContractGas({ ...call, account: issuer }).catch((cause: unknown) => {
        if (revertsWith(cause, [SAME_BLOCK_ERROR]))
          throw new UnreachableError(t('Waiting for the next block.'), { cause });
      });
      return call;
    },
    isDone: async () => (await findDue()).length === 0,
  };
}

/**
 * The transaction that shares a permit. It shortens an existing delegation to the same recipient only if `replaces` is
 * true.
 */
export function delegation(network: Network, share: Share & { expiration: number }, replaces: boolean): Intent {
  return multicallIntent(network, share.issuer, async () =>
    (await readDelegations(network, share))
      .filter(({ expiration }) => (replaces ? expiration !== share.expiration : expiration < share.expiration))
      .map(({ recipient, contract }) =>
        encodeFunctionData({
          abi,
          functionName: 'delegateForUserDecryption',
          args: [recipient, contract, BigInt(share.expiration)],
        }),
      ),
  );
}

/** Finds everyone to whom an issuer has ever delegated since the game was deployed, on any device. */
async function findRecipients(network: Network, issuer: Address): Promise<Address[]> {
  const { reader, deployment } = network;
  const range = { fromBlock: BigInt(deployment.firstBlock), toBlock: await reader.getBlockNumber() };
  const filter = {
    address: aclOf(network).address,
    event: DELEGATED,
    args: { delegator: issuer },
    strict: true,
  } as const;
  const recipients = new Set<Address>();
  // These logs are few, so the first page asks for the whole range.
  const pages = blockPages(range, 'newest-first', (page) => reader.getLogs({ ...filter, ...page }), range.toBlock + 1n);
  for await (const { logs } of pages) for (const { args } of logs) recipients.add(args.delegate);
  return [...recipients];
}

/** The transaction that removes the `known` shares, and every other delegation of the issuer's for this game. */
export async function revocationOfAll(
  network: Network,
  issuer: Address,
  known: readonly SignedPermit[],
): Promise<Intent> {
  const scope: Scope = { kind: 'contracts', contracts: keepersOf(network.deployment) };
  const found = (await findRecipients(network, issuer)).map((recipient) => ({ issuer, recipient, scope }));
  return revocation(network, issuer, [...known.filter(({ kind }) => kind === 'shared'), ...found]);
}

/** The transaction that removes the delegations of some of an issuer's shares. */
export function revocation(network: Network, issuer: Address, shares: readonly Share[]): Intent {
  return multicallIntent(network, issuer, async () => {
    const calls = (await Promise.all(shares.map((share) => readDelegations(network, share))))
      .flat()
      .filter(({ expiration }) => expiration > 0)
      .map(({ recipient, contract }) =>
        encodeFunctionData({ abi, functionName: 'revokeDelegationForUserDecryption', args: [recipient, contract] }),
      );
    return [...new Set(calls)];
  });
}
