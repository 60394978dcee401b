import type { Address } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { t } from '../base/translate';
import { parseChallengeCode } from '../chain/contracts/challenge-code';
import { factoryOf } from '../chain/contracts/factory';
import { signTicket } from '../chain/contracts/ticket';
import type { Sponsor } from '../chain/deployment';
import type { Network } from '../chain/node/clients';
import { keyWallet } from '../chain/node/clients';
import { simulatedStart } from '../chain/send/draw-gas';
import type { Call } from '../chain/send/intent';
import { offerToSponsor, type SponsorOffer, withPaymasterData } from '../chain/send/sponsor/offer';
import { connectToSponsor } from '../chain/send/sponsor/sponsor-client';
import { SponsorError, SponsorRefusal } from '../chain/send/sponsor/sponsor-error';
import { totalGasOf } from '../chain/send/sponsor/user-operation';
import { type Check, failed, ok } from '../fhe/check';
import { readInvitation } from '../networks/invitation';
import { limitsOn, whyOverLimit } from '../wallet/limits';
import { RPC_ADVICE } from './advice';
import { sponsorWarning } from './bundler-check';

/** Whether a new profile would refuse to sign an operation, even at the least that the bundler asks for. */
function isAboveDefaultLimits(chainId: number, { operation, leastFees }: SponsorOffer): boolean {
  const gas = totalGasOf(operation);
  const price = { gas, cost: gas * leastFees.maxFeePerGas, tip: leastFees.maxPriorityFeePerGas };
  return whyOverLimit(limitsOn(chainId), price, { step: 0n, day: 0n }) !== undefined;
}

/** A newcomer for whom an operator wants a final answer. They may have come by an invitation to a Challenge. */
export interface Newcomer {
  invitation?: string;
}

async function firstCall(network: Network, player: Address, invitation: string | undefined): Promise<Call> {
  if (!invitation) return simulatedStart(network);
  const { number, secret } = parseChallengeCode(network.deployment, readInvitation(invitation).message);
  const args = [number, await signTicket(network.deployment, secret, player), 1];
  return { ...factoryOf(network), functionName: 'joinChallenge', args };
}

/** Returns what stands in the way of a new account's first move, if anything does. */
async function findProblem(
  network: Network,
  sponsor: Sponsor,
  newcomer: Newcomer | undefined,
): Promise<string | undefined> {
  const { reader, deployment } = network;
  const wallet = keyWallet(reader, generatePrivateKey());
  const client = connectToSponsor(sponsor);
  const call = await firstCall(network, wallet.account.address, newcomer?.invitation);
  try {
    const offer = await offerToSponsor(reader, wallet, client, { nonce: 0, delegatesAt: 0 }, [call]);
    if (isAboveDefaultLimits(deployment.chainId, offer))
      return t("At the bundler's price, a first move is above a new player's spending limits.");
    if (newcomer && !offer.isFinal) await withPaymasterData(deployment.chainId, client, offer.operation);
    return undefined;
  } catch (error) {
    if (!(error instanceof SponsorError)) throw error;
    const mayNeedLink = newcomer && !newcomer.invitation && error instanceof SponsorRefusal;
    return mayNeedLink
      ? t('{0} If "serve" has --invite, give its link with --invitation.', error.message)
      : error.message;
  }
}

/**
 * Takes a new account's first move as far as it goes without a signature, as an invited friend's extension would: past
 * the paymaster's rules and its deposit, the bundler's estimate, and the default spending limits.
 *
 * With a `newcomer` it also asks for the sponsor's agreement, which sets a game's cost aside for an hour, and any problem
 * is a failure. Without one a problem is a warning, since the player who checks may have ETH.
 */
export function sponsorCheck(sponsor: Sponsor, newcomer?: Newcomer): Check {
  return {
    id: 'sponsor',
    title: t('Sponsor'),
    needs: newcomer ? ['contracts'] : ['contracts', 'bundler'],
    advice: newcomer?.invitation ? t('Check --invitation.') : RPC_ADVICE,
    async run({ network }) {
      const problem = await findProblem(network, sponsor, newcomer);
      if (!problem) return ok(t("It offers to pay for a new account's first game."));
      return newcomer ? failed(t('A newcomer with no ETH could not start. {0}', problem)) : sponsorWarning(problem);
    },
  };
}
