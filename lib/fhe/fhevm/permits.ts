import { zeroAddress } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { wholeNumberSchema } from '../../base/text/whole-number';
import { t } from '../../base/translate';
import { addressSchema } from '../../chain/hex';
import { readChainTime } from '../../chain/node/chain-time';
import type { Network, Wallet } from '../../chain/node/clients';
import { transactWithRetries } from '../../chain/send/transact';
import { offerSchema, parseOffer, wrongNetworkError } from '../offer-text';
import type { PermitOffer, PermitTerms, SignedPermit } from '../permit';
import { delegation, readDelegations } from './delegation';
import { contractsOf, latestExpiry, signGrant } from './grants';

const MAX_CONTRACTS = 10;

/**
 * The ACL wants a delegation to last an hour from the block that includes it. The five extra minutes allow for mining.
 */
const MIN_SHARE_SECONDS = 3600 + 300;

/**
 * The text of a shared permit only tells the recipient which delegations to look for. Nothing in it is signed, so it is
 * checked against the chain.
 */
const delegationSchema = offerSchema.extend({
  version: wholeNumberSchema.pipe(z.literal(1)),
  chainId: wholeNumberSchema,
  acl: addressSchema,
  contracts: z.array(addressSchema).min(1).max(MAX_CONTRACTS),
});

const networkFieldsOf = ({ deployment }: Network) => ({
  host: 'fhevm',
  chainId: deployment.chainId,
  acl: deployment.contracts.acl,
});

/**
 * Signs a grant for the issuer's own use or, if there is a recipient, sends the transaction that delegates to them. An
 * expiry that the host would refuse is moved to the nearest one that it accepts.
 */
export async function signPermit(
  network: Network,
  wallet: Wallet,
  { name, scope, recipient, renews, ...terms }: PermitTerms,
): Promise<SignedPermit> {
  const issuer = wallet.account.address;
  const contracts = contractsOf({ scope });
  const now = await readChainTime(network);
  if (contracts.length > MAX_CONTRACTS)
    throw new ExplainedError(t('On this network a permit names at most {0} contracts. Make two.', MAX_CONTRACTS));
  if (contracts.some((contract) => contract === issuer || contract === recipient))
    throw new ExplainedError(t("The permit's issuer or recipient is among its contracts. List contracts alone."));
  const expiration = Math.min(latestExpiry(now), Math.max(terms.expiration, recipient ? now + MIN_SHARE_SECONDS : 0));
  const permit = { name, ...networkFieldsOf(network), scope, issuer, recipient: recipient ?? zeroAddress, expiration };
  if (!recipient) return { ...permit, kind: 'own', ...(await signGrant(network, wallet, permit)) };
  const intent = delegation(network, permit, renews !== undefined);
  await transactWithRetries(network.reader, wallet, { ...intent, action: 'share-permit' });
  return { ...permit, kind: 'shared' };
}

/** Writes a shared permit as text for its recipient. */
export function exportPermit({ name, chainId, acl, issuer, recipient, expiration, scope }: SignedPermit): string {
  const contracts = contractsOf({ scope });
  return JSON.stringify(
    { name, type: 'delegation', version: 1, issuer, recipient, expiration, contracts, chainId, acl },
    null,
    2,
  );
}

/** Reads the text of a shared permit, and refuses it if it is for another network or outlasts its delegations. */
export async function readOffer(network: Network, text: string): Promise<PermitOffer> {
  const { name, issuer, recipient, expiration, contracts, chainId, acl } = parseOffer(text, 'fhevm', delegationSchema);
  const networkFields = networkFieldsOf(network);
  if (chainId !== networkFields.chainId || acl !== networkFields.acl)
    throw wrongNetworkError(network.deployment, chainId);
  const permit = {
    name,
    ...networkFields,
    scope: { kind: 'contracts', contracts } as const,
    issuer,
    recipient,
    expiration,
  };
  const readEarliestExpiry = async (): Promise<number> =>
    Math.min(...(await readDelegations(network, permit)).map((each) => each.expiration));
  const expiryOnChain = await readEarliestExpiry();
  if (expiryOnChain > 0 && expiryOnChain < expiration)
    throw new ExplainedError(
      t('This permit was altered or replaced: the chain has an earlier expiry for it. Ask for it again.'),
    );
  return {
    issuer,
    recipient,
    expiration,
    became: (other) =>
      other.issuer === issuer &&
      other.recipient === recipient &&
      other.expiration === expiration &&
      contractsOf(other).join() === contracts.join(),
    isRevoked: async () => (await readEarliestExpiry()) === 0,
    async accept(wallet) {
      const received = { ...permit, expiration: Math.min(expiration, latestExpiry(await readChainTime(network))) };
      return { ...received, kind: 'received', ...(await signGrant(network, wallet, received)) };
    },
  };
}
