import assert from 'node:assert';
import { zeroAddress } from 'viem';
import { createPlainEvaluator } from '../../../devnet/plain/plain-evaluator';
import { startTfheOpener } from '../../../devnet/plain/tfhe-opener';
import { type Devnet, startDevnet } from '../../../devnet/start-devnet';
import { dataFolder } from '../../../devnet/storage/data-folder';
import { challengeCode } from '../../../lib/chain/contracts/challenge-code';
import { factoryOf, listNewestGames } from '../../../lib/chain/contracts/factory';
import { readGame } from '../../../lib/chain/contracts/game';
import { CHALLENGE_SECRET_BYTES, keyOf, newSecret } from '../../../lib/chain/contracts/ticket';
import { confirm } from '../../../lib/deploy/contract-deployer';
import { asUint32s } from '../../../lib/fhe/encryption';
import type { HostName } from '../../../lib/fhe/host-name';
import { openFheNetwork } from '../../../lib/fhe/hosts';
import { encodeWord } from '../../../lib/game/word';
import { writeInvitation } from '../../../lib/networks/invitation';
import { challengeLink } from '../../../lib/networks/link';
import { buildSite } from '../../../web/build/build-site';
import { openPlainHost } from '../support/plain-host';
import { admitUnproven, unprovenInputs } from '../support/unproven-inputs';
import { Link } from './link';

/** The site of a sponsored network, with a Challenge that anyone may play. */
export interface Site {
  host: HostName;
  /** What every request of a visitor goes through. */
  link: Link;
  /** The Challenge's link, and the whole invitation that holds it. */
  url: string;
  invitation: string;
}

/** Sets a word that anyone may play, and returns its code. */
async function setWord(devnet: Devnet): Promise<string> {
  const network = await openFheNetwork(devnet.deployment);
  const setter = await devnet.chain.createAccount();
  const account = setter.wallet.account.address;
  const [input] = await admitUnproven(devnet, account, asUint32s([encodeWord('crane')]));
  assert(input, 'The word was not encrypted.');
  const secret = newSecret(CHALLENGE_SECRET_BYTES);
  const call = network.fhe.callWith(factoryOf(network).address, 'createChallenge', input, zeroAddress, keyOf(secret));
  await confirm(setter, await setter.wallet.writeContract(call));
  const [address] = (await listNewestGames(network, account, { limit: 1 }, 'set')).games;
  const number = address && (await readGame(network, address)).number;
  assert(typeof number === 'number', 'The Challenge was not made.');
  return challengeCode(network.deployment, { number, secret });
}

/** Runs a devnet with a sponsor, and a host that serves its site with no headers, until `visit` is done. */
export async function withSite<T>(host: HostName, signal: AbortSignal, visit: (site: Site) => Promise<T>): Promise<T> {
  const link = new Link();
  const webHost = await openPlainHost();
  let devnet: Devnet | undefined;
  try {
    const site = await link.reach(webHost.url);
    const log = (): void => undefined;
    // The setter's word is not proven. The keys are the real ones, so that a visitor who fetched them would pay in full.
    const opener = { ...(await startTfheOpener({ folder: dataFolder(), log, signal })), open: unprovenInputs.open };
    const evaluator = createPlainEvaluator(opener);
    devnet = await startDevnet({
      host,
      isTemporary: true,
      portOf: () => 0,
      log,
      sponsor: true,
      site,
      evaluator,
      signal,
    });
    const { urls, sponsor } = devnet.deployment;
    assert(sponsor, 'The devnet has no sponsor.');
    const deployment = {
      ...devnet.deployment,
      urls: { ...(await link.reachAll(urls)) } as typeof urls,
      sponsor: await link.reachAll({ bundler: sponsor.bundler, paymaster: sponsor.paymaster }),
      // Without a tier the devnet stands for a public network.
      tier: null,
    };
    webHost.serve(await buildSite(deployment, { deployment }));
    const code = await setWord(devnet);
    return await visit({ host, link, url: challengeLink(site, code), invitation: writeInvitation(deployment, code) });
  } finally {
    await Promise.all([devnet?.stop(), webHost.close(), link.close()]);
  }
}
