import assert from 'node:assert';
import { zeroAddress } from 'viem';
import { confirm } from '../../../devnet/chain/contract-deployer';
import { type Devnet, startDevnet } from '../../../devnet/start-devnet';
import { challengeCode } from '../../../lib/chain/contracts/challenge-code';
import { factoryOf, listNewestGames } from '../../../lib/chain/contracts/factory';
import { readGame } from '../../../lib/chain/contracts/game';
import { CHALLENGE_SECRET_BYTES, keyOf, newSecret } from '../../../lib/chain/contracts/ticket';
import { asUint32s } from '../../../lib/fhe/encryption';
import type { FheNetwork } from '../../../lib/fhe/host';
import { openFheNetwork } from '../../../lib/fhe/hosts';
import { processRunner } from '../../../lib/fhe/prover/process-runner';
import { createProver } from '../../../lib/fhe/prover/prover';
import { encodeWord } from '../../../lib/game/word';
import { writeInvitation } from '../../../lib/networks/invitation';
import { challengeLink } from '../../../lib/networks/link';
import { buildSite } from '../../../web/build/build-site';
import { buildExtension } from '../../launch/build-extension';
import { openPlainHost } from '../support/plain-host';
import type { Measure } from '../support/report';
import { measureMemory } from './memory';
import { measureVisit } from './visit';

/** Sets a word that anyone may play, and returns its code. */
async function setWord({ chain }: Devnet, network: FheNetwork, signal: AbortSignal): Promise<string> {
  const { deployment, fhe } = network;
  const setter = await chain.createAccount();
  const account = setter.wallet.account.address;
  const [input] = await createProver(processRunner(signal))({
    deployment,
    account,
    values: asUint32s([encodeWord('crane')]),
  });
  assert(input, 'The word was not encrypted.');
  const secret = newSecret(CHALLENGE_SECRET_BYTES);
  const call = fhe.callWith(factoryOf(network).address, 'createChallenge', input, 0, zeroAddress, keyOf(secret));
  await confirm(setter, await setter.wallet.writeContract(call));
  const [address] = (await listNewestGames(network, account, { limit: 1 }, 'set')).games;
  const number = address && (await readGame(network, address)).number;
  assert(typeof number === 'number', 'The Challenge was not made.');
  return challengeCode(deployment, { number, secret });
}

/** Measures the web page of a sponsored network. Its host sets no headers, so the prover has one thread. */
export async function measureWeb(signal: AbortSignal): Promise<Measure[]> {
  await buildExtension('chrome', signal);
  const host = await openPlainHost();
  const devnet = await startDevnet({
    isTemporary: true,
    portOf: () => 0,
    log: () => undefined,
    sponsor: true,
    site: host.url,
    signal,
  });
  try {
    // Without a tier the devnet stands for a public network.
    const deployment = { ...devnet.deployment, tier: null };
    const files = await buildSite(deployment, { deployment });
    host.serve(files);
    const network = await openFheNetwork(deployment);
    const code = await setWord(devnet, network, signal);
    const link = challengeLink(host.url, code);
    console.error('Following a link on a first visit, and then guessing in turn with the extension.');
    const visit = await measureVisit({ files, link, invitation: writeInvitation(deployment, code) });
    console.error("Watching each browser's memory through a game.");
    return [...visit, ...(await measureMemory(link))];
  } finally {
    await devnet.stop();
    await host.close();
  }
}
