import { generatePrivateKey } from 'viem/accounts';
import { t } from '../base/translate';
import { factoryOf } from '../chain/contracts/factory';
import type { Sponsor } from '../chain/deployment';
import { keyWallet } from '../chain/node/clients';
import { SponsorError } from '../chain/send/sponsor/sponsor-error';
import { offerToSponsor } from '../chain/send/sponsor/user-operation';
import { type Check, ok, warning } from '../fhe/check';
import { RPC_ADVICE } from './advice';

/** Checks that the sponsor offers to pay. A player with ETH needs no sponsor, so a refusal is only a warning. */
export function sponsorCheck(sponsor: Sponsor): Check {
  return {
    id: 'sponsor',
    title: t('Sponsor'),
    needs: ['contracts'],
    advice: RPC_ADVICE,
    async run({ network }) {
      const { reader, deployment } = network;
      const factory = factoryOf(network);
      // The request comes from a new account, as an invited friend's would, and is for a call that changes nothing.
      const call = { ...factory, functionName: 'wordsInStock' } as const;
      try {
        const wallet = keyWallet(deployment, generatePrivateKey());
        await offerToSponsor(reader, wallet, sponsor, { nonce: 0, delegatesAt: 0 }, [call]);
      } catch (error) {
        if (!(error instanceof SponsorError)) throw error;
        return warning(t('$1 Until its operator mends that, players need ETH.', error.message));
      }
      const words = await reader.readContract(call);
      return words > 0n
        ? ok(t('It offers to pay for a new account. Words that are ready: $1.', words))
        : warning(
            t('It offers to pay, but no word is ready for Solo or the Daily. Its operator should run "npm run stock".'),
          );
    },
  };
}
