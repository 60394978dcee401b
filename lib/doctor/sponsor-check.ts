import { generatePrivateKey } from 'viem/accounts';
import { t } from '../base/translate';
import { factoryOf } from '../chain/contracts/factory';
import { readSupply } from '../chain/contracts/supply';
import type { Sponsor } from '../chain/deployment';
import { keyWallet } from '../chain/node/clients';
import { simulatedStart } from '../chain/send/draw-gas';
import { offerToSponsor, type SponsorOffer } from '../chain/send/sponsor/offer';
import { connectToSponsor } from '../chain/send/sponsor/sponsor-client';
import { SponsorError } from '../chain/send/sponsor/sponsor-error';
import { totalGasOf } from '../chain/send/sponsor/user-operation';
import { type Check, ok, warning } from '../fhe/check';
import { limitsOn, whyOverLimit } from '../wallet/limits';
import { RPC_ADVICE } from './advice';
import { sponsorWarning } from './bundler-check';

/** Whether a new profile would refuse to sign an operation, even at the least that the bundler asks for. */
function isAboveDefaultLimits(chainId: number, { operation, leastFees }: SponsorOffer): boolean {
  const gas = totalGasOf(operation);
  const price = { gas, cost: gas * leastFees.maxFeePerGas, tip: leastFees.maxPriorityFeePerGas };
  return whyOverLimit(limitsOn(chainId), price, { step: 0n, day: 0n }) !== undefined;
}

/**
 * Takes a new account's first move as far as it goes without a signature, as an invited friend's extension would: past
 * the paymaster's rules and its deposit, the bundler's estimate, and the default spending limits.
 */
export function sponsorCheck(sponsor: Sponsor): Check {
  return {
    id: 'sponsor',
    title: t('Sponsor'),
    needs: ['contracts', 'bundler'],
    advice: RPC_ADVICE,
    async run({ network }) {
      const { reader, deployment } = network;
      const isWordReady = (await readSupply(network)).next !== 'draw';
      // With no word ready a Solo game cannot start, so a call that changes nothing stands in for it.
      const call = isWordReady ? simulatedStart(network) : { ...factoryOf(network), functionName: 'wordsInStock' };
      try {
        const wallet = keyWallet(reader, generatePrivateKey());
        const nonces = { nonce: 0, delegatesAt: 0 };
        const offer = await offerToSponsor(reader, wallet, connectToSponsor(sponsor), nonces, [call]);
        if (isAboveDefaultLimits(deployment.chainId, offer))
          return sponsorWarning(t("At the bundler's price, a first move is above a new player's spending limits."));
      } catch (error) {
        if (!(error instanceof SponsorError)) throw error;
        return sponsorWarning(error.message);
      }
      return isWordReady
        ? ok(t("It offers to pay for a new account's first game."))
        : warning(
            t('It offers to pay, but no word is ready for Solo or the Daily. Its operator should run "npm run stock".'),
          );
    },
  };
}
