import type { Address } from 'viem';
import { arbitrum, arbitrumSepolia, base, baseSepolia, mainnet, optimism, polygon, sepolia } from 'viem/chains';
import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { cleanPasted } from '../base/text/pasted-text';
import { t } from '../base/translate';
import { typedAddressSchema } from '../chain/hex';

/** The chains that an error calls by name. Any other is called by its id. */
const NAMED_CHAINS = [mainnet, sepolia, base, baseSepolia, arbitrum, arbitrumSepolia, optimism, polygon];

const SCHEME = /^ethereum:/i;

/** ERC-681: `ethereum:[pay-]ADDRESS[@CHAIN][/FUNCTION][?PARAMETERS]`. */
const URI = /^ethereum:(?:\/\/)?(?:pay-)?([^@/?]*)(?:@([^/?]*))?(?:\/([^?]*))?(?:\?(.*))?$/is;

/** Some wallets write the id in hexadecimal. */
const CHAIN_ID = /^(\d{1,20}|0x[0-9a-f]{1,16})$/i;

function parseAddress(text: string): Address {
  const { data, error } = typedAddressSchema.safeParse(text);
  if (error) throw new ExplainedError(error.issues[0]?.message, { cause: error });
  return data;
}

function checkChain(written: string, network: { chainId: number; name: string }): void {
  if (!CHAIN_ID.test(written))
    throw new ExplainedError(t('This link is damaged: what follows its @ is not a chain id. Copy it again.'));
  const id = BigInt(written);
  if (id === BigInt(network.chainId)) return;
  const known = NAMED_CHAINS.find((chain) => BigInt(chain.id) === id);
  throw new ExplainedError(
    t(
      'This address is for {0}, and you are on {1}. Switch network, or ask for an address on this one.',
      known ? t('{0} (chain {1})', known.name, id) : t('chain {0}', id),
      t('{0} (chain {1})', network.name, network.chainId),
    ),
  );
}

/**
 * Reads someone's address, bare or as the ERC-681 URI in a wallet's QR code. A URI that says more than an address on
 * this network is refused, since taking its address alone would not do what it asks.
 */
export function parseRecipient(text: string, network: { chainId: number; name: string }): Address {
  const uri = URI.exec(cleanPasted(text));
  if (!uri) return parseAddress(text);
  const [, target = '', chainId, functionName, parameters] = uri;
  if (chainId !== undefined) checkChain(chainId, network);
  // The address in such a URI is the contract's, and not the person's.
  if (functionName)
    throw new ExplainedError(
      t('This link asks for a token transfer or a call of a contract, which FHEordle cannot make. Ask for an address.'),
    );
  const address = parseAddress(target);
  if (parameters)
    throw new ExplainedError(
      t('This link also sets an amount or other terms, which FHEordle does not read. Enter {0} alone.', address),
    );
  return address;
}

/** A field for `parseRecipient`. A bare address is checked at once, and a URI once the network is known. */
export const recipientSchema = z
  .string()
  .transform(cleanPasted)
  .transform((text, context): string => {
    if (SCHEME.test(text)) return text;
    const { data, error } = typedAddressSchema.safeParse(text);
    for (const { message } of error?.issues ?? []) context.addIssue(message);
    return data ?? z.NEVER;
  });
