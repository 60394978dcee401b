import assert from 'node:assert';
import { startGethNetwork } from '../../../devnet/geth/network';
import { createPlainEvaluator } from '../../../devnet/plain/plain-evaluator';
import { type Devnet, startDevnet } from '../../../devnet/start-devnet';
import { lineReporter } from '../../../lib/base/commands/progress';
import { HOST_NAMES, type HostName } from '../../../lib/fhe/host-name';
import { openFheNetwork } from '../../../lib/fhe/hosts';
import { followInvitation } from '../../browser/follow-invitation';
import { launchExtension } from '../../browser/launch';
import { playWord } from '../../browser/popup-driver';
import { buildExtension } from '../../launch/build-extension';
import { newPlayer } from '../support/player';
import type { Measure } from '../support/report';
import { request } from '../support/requests';
import { unprovenInputs } from '../support/unproven-inputs';
import { measureRaceCosts } from './costs';
import { measureWatching } from './watching';

/** The hosts that public chains run. */
const GETH_HOSTS = ['cofhe-v2', 'fhevm'] as const;

const quietly = { isTemporary: true, portOf: () => 0, log: () => undefined };

async function measureOn(
  starting: Promise<Devnet>,
  measure: (devnet: Devnet) => Promise<Measure[]>,
): Promise<Measure[]> {
  const devnet = await starting;
  return measure(devnet).finally(() => devnet.stop());
}

/** A friend with a new profile pastes an invitation to a sponsored network, and plays a guess. */
async function measureFriend(devnet: Devnet): Promise<Measure[]> {
  const network = await openFheNetwork(devnet.deployment);
  // Without a tier the devnet stands for a public network, which the friend must add.
  const creator = await newPlayer(devnet, { deployment: { ...devnet.deployment, tier: null } });
  const { id: game } = await creator.startGame({ mode: 'race', name: 'Ann' });
  const invitation = creator.getInvitation({ game }) ?? '';
  const extension = await launchExtension();
  try {
    const popup = await extension.open('popup.html');
    const clicks = await followInvitation(popup, invitation, { racerName: 'Bob' });
    await playWord(popup, 'books');
    const address = (await request(popup, 'listAccounts', {}))[0]?.address;
    assert(address, 'The friend has no account.');
    const ether = Number(await network.reader.getBalance({ address })) / 1e18;
    return [
      { name: "A race's invitation to a scored guess: clicks", value: clicks, unit: '', limit: 4 },
      { name: "A race's invitation to a scored guess: ETH held", value: ether, unit: 'ETH', limit: 0 },
    ];
  } finally {
    await extension.browser.close();
  }
}

/** Measures races: their gas on each host and under both sets of rules, an open popup, and an invited friend. */
export async function measureRaces(signal: AbortSignal): Promise<Measure[]> {
  const unproven = (host: HostName) => ({ host, decks: 0, evaluator: createPlainEvaluator(unprovenInputs) });
  const measures: Measure[] = [];
  console.error('Comparing the gas of a race with that of a Solo game.');
  for (const host of HOST_NAMES) {
    const starting = startDevnet({ ...unproven(host), ...quietly, keepsDecks: false, signal });
    measures.push(...(await measureOn(starting, (devnet) => measureRaceCosts(devnet, host))));
  }
  for (const host of GETH_HOSTS) {
    const starting = startGethNetwork({ ...unproven(host), reporter: lineReporter(console.error) });
    measures.push(...(await measureOn(starting, (geth) => measureRaceCosts(geth, `${host}, Amsterdam`))));
  }
  await buildExtension('chrome', signal);
  console.error('Watching a race of two and one of eight, for two minutes each.');
  measures.push(...(await measureWatching(signal)));
  console.error('Following an invitation in a new profile.');
  return [...measures, ...(await measureOn(startDevnet({ ...quietly, sponsor: true, signal }), measureFriend))];
}
