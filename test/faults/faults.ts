// Each fault is set before a move, with a seeded `roll(n)` in 0 to n - 1. It calls `strike` when it takes effect.

import { setTimeout as sleep } from 'node:timers/promises';
import { keccak256, parseGwei, parseTransaction } from 'viem';
import { keyWallet } from '../../lib/chain/clients';
import { ENCRYPTION_STEPS } from '../../lib/fhe/steps';
import { DROP, errorReply, isSend, rpcReply } from '../support/fault-proxy';
import { testHost } from '../support/fhe-chain';

const DECRYPTIONS = testHost.requestsPerRow;

const TARGETS = {
  'an RPC read': { matches: (request) => request.service === 'rpc' && !isSend(request), among: 22 },
  'a transaction': { matches: isSend, among: 1 },
  'a decryption': { matches: testHost.isDecryption, among: DECRYPTIONS },
};

const MISHAPS = {
  'is dropped on its way': () => DROP,
  'loses its reply': (_, forward) => forward().then(() => DROP),
  'is delayed': (_, forward) => sleep(400).then(forward),
  'is repeated': (_, forward) => forward().then(forward),
  'gets a 404': () => errorReply(404),
  'gets a 429': () => errorReply(429),
  'gets a 500': () => errorReply(500),
};

/** Has `act` answer up to `times` matching requests, after the first `skipped`. */
function meet({ world, strike }, matches, skipped, times, act) {
  let seen = 0;
  world.onRequest = (request, forward) => {
    if (!matches(request) || ++seen <= skipped || seen > skipped + times) return forward();
    strike();
    return act(request, forward);
  };
}

const networkFaults = Object.entries(TARGETS).flatMap(([target, { matches, among }]) =>
  Object.entries(MISHAPS).map(([mishap, act]) => [
    `${target} ${mishap}`,
    {
      needsGuess: target === 'a decryption',
      before: (test) => meet(test, matches, test.roll(among), 1 + test.roll(2), act),
    },
  ]),
);

/** Empties the pool, so that the next guess waits for the prover, and calls `stop` when that reaches `step`. */
function meetProver({ world }, step, stop) {
  world.stopsProverAt = (reached) => reached === step && (stop() ?? true);
  return world.app.background.vault.update(({ seats }) => seats[0].pads.splice(0));
}

const proverStops = ENCRYPTION_STEPS.map((step) => [
  `the prover stops at ${step}`,
  { needsGuess: true, before: (test) => meetProver(test, step, test.strike) },
]);

/** The steps of a guess at which a background can be stopped. Each takes the function that stops it. */
const STEPS = {
  'while its pad is proven': (test, stop) => meetProver(test, 'prove', stop),
  'before a write to storage': ({ world, roll }, stop) => {
    let left = 2 + roll(3);
    world.onWrite = () => --left === 0 && stop();
  },
  'as its transaction leaves': (test, stop) => meet(test, isSend, 0, 1, () => stop() ?? DROP),
  'once its transaction is mined': (test, stop) => meet(test, isSend, 0, 1, (_, forward) => forward().finally(stop)),
  'while it unseals': (test, stop) =>
    meet(test, TARGETS['a decryption'].matches, test.roll(DECRYPTIONS), 1, (_, forward) => forward().finally(stop)),
};

const stops = ['the service worker', 'the browser'].flatMap((what) =>
  Object.entries(STEPS).map(([step, at]) => [
    `${what} stops ${step}`,
    {
      needsGuess: true,
      before: (test) =>
        at(test, () => {
          test.strike();
          test.world.heal();
          test.world.restart({ closesBrowser: what === 'the browser' });
        }),
    },
  ]),
);

async function revert({ world, roll, strike }, minesAgain) {
  const undone = world.undo.splice(-1 - roll(4));
  await world.rpc('evm_revert', undone[0].snapshot);
  strike();
  // A node puts the transactions of a dropped block back in its pool. One that was sent twice is refused.
  for (const { raw } of minesAgain ? undone : []) await world.rpc('eth_sendRawTransaction', raw).catch(() => undefined);
  if (minesAgain) world.undo.length = 0;
}

const hashOf = (request) => rpcReply(request, keccak256(request.call.params[0]));

export const FAULTS = Object.fromEntries([
  ...stops,
  ...proverStops,
  ...networkFaults,
  ...Object.entries({
    'a node that lags gives old replies': {
      before({ world, roll, strike }) {
        let [stale, left] = [undefined, 1 + roll(6)];
        world.onRequest = (request, forward) => {
          if (isSend(request)) stale ??= new Map(world.earlierReplies);
          const reply =
            request.call?.method === 'eth_call' && stale?.get(JSON.stringify(['eth_call', request.call.params]));
          if (!reply || left-- <= 0) return forward();
          strike();
          return reply;
        };
      },
    },
    'a transaction is dropped from the pool': { before: (test) => meet(test, isSend, 0, 1, hashOf) },
    'a transaction is replaced': {
      before: (test) =>
        meet(test, isSend, 0, 1, async (request) => {
          const { fhe, app, undo } = test.world;
          const wallet = keyWallet(fhe.deployment, app.background.vault.state.accounts.list[0].privateKey);
          const { nonce } = parseTransaction(request.call.params[0]);
          await wallet.sendTransaction({ to: wallet.account.address, nonce, maxFeePerGas: parseGwei('50') });
          undo.length = 0;
          return hashOf(request);
        }),
    },
    'the chain reverts by some blocks': { after: (test) => revert(test, false) },
    'the chain reverts, and mines the same transactions again': { after: (test) => revert(test, true) },
    'the account is emptied': {
      before: (test) =>
        meet(test, isSend, 0, 1, async (_, forward) => {
          await test.world.rpc('hardhat_setBalance', test.world.app.address(), '0x0');
          return forward();
        }),
    },
    'the permit expires': {
      needsGuess: true,
      async before({ world, strike }) {
        await world.fhe.travel(31 * 86_400);
        strike();
      },
    },
    "the network's signing keys change": {
      needsGuess: true,
      async before({ world: { fhe, undo }, strike }) {
        await testHost.changeSigners(fhe);
        undo.length = 0;
        strike();
      },
    },
    'storage is full': {
      before({ world, roll, strike }) {
        let room = roll(4);
        world.onWrite = () => {
          if (room-- > 0) return;
          strike();
          throw new Error('QUOTA_BYTES quota exceeded');
        };
      },
    },
  }),
]);
