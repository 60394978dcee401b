import { formatGwei, isAddressEqual } from 'viem';
import { z } from 'zod';
import { t } from '../base/translate';
import type { Sponsor } from '../chain/deployment';
import { addressSchema } from '../chain/hex';
import { readFees } from '../chain/send/fees';
import { readQuote } from '../chain/send/sponsor/bundler';
import { isKeyless, KEYLESS_ADVICE } from '../chain/send/sponsor/request-limit';
import { connectToSponsor } from '../chain/send/sponsor/sponsor-client';
import { SponsorError, sponsorFailure } from '../chain/send/sponsor/sponsor-error';
import { ENTRY_POINT } from '../chain/send/sponsor/user-operation';
import { type Check, type CheckResult, ok, warning } from '../fhe/check';
import { RPC_ADVICE } from './advice';

/** A player with ETH needs no sponsor, so whatever is wrong with one is only a warning. */
export const sponsorWarning = (problem: string): CheckResult =>
  warning(t('{0} Until its operator mends that, players need ETH.', problem));

/** Checks that the sponsor's bundler serves this chain and EntryPoint 0.8, and that its price can be known. */
export function bundlerCheck(sponsor: Sponsor): Check {
  return {
    id: 'bundler',
    title: t('Bundler'),
    needs: ['rpc'],
    advice: RPC_ADVICE,
    async run({ network: { reader, deployment } }) {
      if (isKeyless(sponsor.bundler) || isKeyless(sponsor.paymaster)) return sponsorWarning(KEYLESS_ADVICE);
      const client = connectToSponsor(sponsor);
      const { bundler } = client;
      const answers = await Promise.all([
        bundler.getChainId(),
        bundler.getSupportedEntryPoints().then((list) => z.array(addressSchema).parse(list)),
        readQuote(client),
      ]).catch((error: unknown) => (error instanceof SponsorError ? error : sponsorFailure(error)));
      if (answers instanceof SponsorError) return sponsorWarning(answers.message);

      const [chainId, entryPoints, { fees }] = answers;
      if (chainId !== deployment.chainId)
        return sponsorWarning(t('The bundler serves chain {0}, not chain {1}.', chainId, deployment.chainId));
      if (!entryPoints.some((address) => isAddressEqual(address, ENTRY_POINT.address)))
        return sponsorWarning(t('The bundler does not serve EntryPoint 0.8.'));
      if (fees)
        return ok(
          t('It serves EntryPoint 0.8, and asks for a tip of {0} gwei.', formatGwei(fees.maxPriorityFeePerGas)),
        );
      return (await readFees(reader)).maxPriorityFeePerGas > 0n
        ? ok(t("It serves EntryPoint 0.8. It names no price, so it is offered twice the node's."))
        : sponsorWarning(
            t('The bundler names no price and the node suggests no tip, so it will probably refuse moves.'),
          );
    },
  };
}
