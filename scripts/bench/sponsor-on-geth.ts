import assert from 'node:assert';
import { type GethNetwork, startGethNetwork } from '../../devnet/geth/network';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { lineReporter } from '../../lib/base/commands/progress';
import { GUESSES } from './popup';
import { newClient, playWords, wordOf } from './support/player';
import { startProxy } from './support/proxy';
import type { Measure } from './support/report';
import { unprovenInputs } from './support/unproven-inputs';

/** Pimlico's limit for a client with no API key. */
const REQUESTS_PER_MINUTE = 20;

interface PlayedGame {
  /** The blocks from the click on New game until the game could take a guess. */
  firstMoveBlocks: number;
  seconds: number;
  /** When each request reached the bundler or the paymaster service, in milliseconds. */
  requests: Record<'bundler' | 'paymaster', number[]>;
}

/** The most of these times that lie within one minute. */
const mostInMinute = (times: number[]): number =>
  Math.max(...times.map((start) => times.filter((time) => time >= start && time <= start + 60_000).length));

/** Has a new account win a Solo game with its sixth guess, and prove the win. No Solo game takes more operations. */
async function playLongestGame(geth: GethNetwork, sharesUrl: boolean): Promise<PlayedGame> {
  const requests: PlayedGame['requests'] = { bundler: [], paymaster: [] };
  const proxy = await startProxy(geth.deployment);
  proxy.intercept = (request, forward) => {
    if (request.service !== 'bundler' && request.service !== 'paymaster') return forward();
    const service = request.call?.method.startsWith('pm_') ? 'paymaster' : 'bundler';
    requests[service].push(performance.now());
    // The method chooses the service, as it does at a provider with one URL.
    request.service = service;
    return forward();
  };
  try {
    const { sponsor } = proxy.deploymentFor('player');
    assert(sponsor, 'The deployment has no sponsor.');
    const paymaster = sharesUrl ? sponsor.bundler : sponsor.paymaster;
    const deployment = { ...geth.deployment, sponsor: { ...sponsor, paymaster } };
    const client = newClient({ deployment, provesWins: true });
    const firstBlock = await geth.chain.reader.getBlockNumber();
    const started = performance.now();
    const game = await client.startGame();
    const firstMoveBlocks = Number((await geth.chain.reader.getBlockNumber()) - firstBlock);
    const { ending } = await playWords(client, game, [...GUESSES, await wordOf(geth, game)]);
    assert(ending?.minted, 'The win was not proven.');
    return { firstMoveBlocks, seconds: (performance.now() - started) / 1000, requests };
  } finally {
    await proxy.close();
  }
}

/** Measures the quickest player's sponsored games on go-ethereum, on fhEVM, whose games take the most operations. */
export async function measureSponsorOnGeth(): Promise<Measure[]> {
  const geth = await startGethNetwork({
    host: 'fhevm',
    sponsor: true,
    evaluator: createPlainEvaluator(unprovenInputs),
    reporter: lineReporter(console.error),
  });
  try {
    console.error('Playing two sponsored games on geth.');
    const apart = await playLongestGame(geth, false);
    const shared = await playLongestGame(geth, true);
    const perMinute = (name: string, times: number[]): Measure => ({
      name: `On geth: most requests in a minute to ${name}`,
      value: mostInMinute(times),
      unit: '',
      limit: REQUESTS_PER_MINUTE,
    });
    return [
      {
        name: "On geth: a new account's first move, the slower of two",
        value: Math.max(apart.firstMoveBlocks, shared.firstMoveBlocks),
        unit: 'blocks',
        limit: 10,
      },
      perMinute('the bundler', apart.requests.bundler),
      perMinute('the paymaster', apart.requests.paymaster),
      perMinute('both, at one URL', Object.values(shared.requests).flat()),
      { name: 'On geth: a win in six, with two URLs', value: apart.seconds, unit: 's' },
      { name: 'On geth: a win in six, with one URL', value: shared.seconds, unit: 's' },
    ];
  } finally {
    await geth.stop();
  }
}
