// Each fault is given `world`, a seeded `roll(n)` that returns 0 to n - 1, and `strike`, which it calls when it takes
// effect.

import { setTimeout as sleep } from 'node:timers/promises';
import { keccak256, parseGwei, parseTransaction } from 'viem';
import { expect, vi } from 'vitest';
import { keyWallet } from '../../lib/chain/node/clients';
import { activeAccount } from '../../lib/wallet/account';
import { DROP, errorReply, isSend, rpcError, rpcReply, signedCallsOf } from '../support/fault-proxy';
import { testHost } from '../support/fhe-chain';
import { answerAt } from '../support/lagging-node';
import { isDenial, LAG_SECONDS } from '../support/service-lag';
import { DEVICE_FAULTS } from './device-faults';
import { PAD_FAULTS } from './pad-faults';

const DECRYPTION_REQUESTS = testHost.requestsPerRow;

/** The kinds of request that can fail. A failure begins at one of the first `count` requests that match. */
const TARGETS = {
  'an RPC read': { matches: (request) => request.service === 'rpc' && !isSend(request), count: 12 },
  'a transaction': { matches: isSend, count: 1 },
  'a decryption': { matches: testHost.isDecryption, count: DECRYPTION_REQUESTS },
};

const FAILURES = {
  'is dropped on its way': () => DROP,
  'loses its reply': (_, forward) => forward().then(() => DROP),
  'is delayed': (_, forward) => sleep(400).then(() => forward()),
  'is repeated': (_, forward) => forward().then(() => forward()),
  'gets a 404': () => errorReply(404),
  'gets a 429': () => errorReply(429),
  'gets a 500': () => errorReply(500),
};

const refusal = (status, code, message) => (request) => rpcError(request, code, message, status);

/** Errors that free public nodes have been seen to return. */
const NODE_FAILURES = {
  'gets a 429 with the code -32016': refusal(429, -32016, 'over rate limit'),
  'gets a 429 with the code -32007, and a time to wait': (request) => ({
    ...refusal(429, -32007, 'request limit reached')(request),
    headers: { 'Retry-After': '1' },
  }),
  'gets a 503 with the code -32011': refusal(503, -32011, 'no backend is currently healthy'),
  'gets a 500 with the code -32603': refusal(500, -32603, 'internal error'),
  'is told "header not found"': refusal(200, -32000, 'header not found'),
  'is told that the node is indexing': refusal(200, -32000, 'transaction indexing is in progress'),
};

/** Lets the first `skipped` matching requests pass, and has `act` answer up to `times` of those that follow. */
function interceptRequests({ world, strike }, matches, skipped, times, act) {
  let seen = 0;
  world.onRequest = (request, forward) => {
    if (!matches(request) || ++seen <= skipped || seen > skipped + times) return forward();
    strike();
    return act(request, forward);
  };
}

const networkFaults = Object.entries(TARGETS).flatMap(([target, { matches, count }]) =>
  Object.entries({ ...FAILURES, ...(target === 'a decryption' ? {} : NODE_FAILURES) }).map(([failure, act]) => [
    `${target} ${failure}`,
    {
      needsGuess: target === 'a decryption',
      before: (test) => interceptRequests(test, matches, test.roll(count), 1 + test.roll(2), act),
    },
  ]),
);

/** Restarts the browser, so that the next guess needs a fresh pad. */
async function losePad({ world }) {
  world.restart({ closesBrowser: true });
  await world.app.settle();
}

const isDeal = (request) => signedCallsOf(request).some(({ functionName }) => functionName === 'dealPad');

/** The requests by which a browser comes by a fresh pad. */
const FRESH_PAD_TARGETS = {
  'the transaction for a fresh pad': isDeal,
  'the decryption of a fresh pad': testHost.isDecryption,
};

const freshPadFaults = Object.entries(FRESH_PAD_TARGETS).flatMap(([target, matches]) =>
  ['is dropped on its way', 'loses its reply', 'is repeated'].map((failure) => [
    `${target} ${failure}`,
    {
      needsGuess: true,
      async before(test) {
        await losePad(test);
        interceptRequests(test, matches, 0, 1, FAILURES[failure]);
      },
    },
  ]),
);

/** The steps of a guess at which a background can be stopped. Each takes the function that stops it. */
const STOP_POINTS = {
  async 'once a fresh pad is dealt'(test, stop) {
    await losePad(test);
    interceptRequests(test, isDeal, 0, 1, (_, forward) => forward().finally(stop));
  },
  'before a write to storage': ({ world, roll }, stop) => {
    let left = 2 + roll(3);
    world.onWrite = () => {
      left--;
      if (left === 0) stop();
    };
  },
  'as its transaction leaves': (test, stop) =>
    interceptRequests(test, isSend, 0, 1, () => {
      stop();
      return DROP;
    }),
  'once its transaction is mined': (test, stop) =>
    interceptRequests(test, isSend, 0, 1, (_, forward) => forward().finally(stop)),
  'while it unseals': (test, stop) =>
    interceptRequests(test, TARGETS['a decryption'].matches, test.roll(DECRYPTION_REQUESTS), 1, (_, forward) =>
      forward().finally(stop),
    ),
};

const backgroundStops = ['the service worker', 'the browser'].flatMap((what) =>
  Object.entries(STOP_POINTS).map(([step, at]) => [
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

/** Undoes up to four transactions, and builds a replacement chain. With `minesAgain`, that chain has them too. */
async function reorganise({ world, roll, strike }, minesAgain) {
  const undone = world.undo.splice(-1 - roll(4));
  await world.revertTo(undone[0].snapshot, {
    // A node puts the transactions of a dropped block back in its pool.
    resent: minesAgain ? undone.map(({ raw }) => raw) : [],
    isLater: roll(2) === 1,
  });
  strike();
  if (minesAgain) world.undo.length = 0;
}

/**
 * Routes the next `calls` RPC calls to several nodes in turn. Each of `lags` is how many blocks a node stands below the
 * current height, and `undefined` is a node that keeps up.
 */
async function routeToLaggingNodes({ world, roll, strike }, lags, calls) {
  const height = await world.height();
  const first = roll(lags.length);
  let seen = 0;
  world.onRequest = (request, forward) => {
    const lag = request.service === 'rpc' && seen < calls ? lags[(first + seen++) % lags.length] : undefined;
    if (lag === undefined || isSend(request)) return forward();
    strike();
    return answerAt(height - lag, request, forward);
  };
}

/** Lets a transaction be mined, and then routes the next calls to a node that has not seen its block. */
function lagAfterSend({ world, roll, strike }, onMined) {
  let height;
  let left = 6 + roll(12);
  world.onRequest = async (request, forward) => {
    if (height !== undefined) return !isSend(request) && left-- > 0 ? answerAt(height, request, forward) : forward();
    if (!isSend(request)) return forward();
    const before = await world.height();
    const reply = await forward();
    height = before;
    strike();
    onMined();
    return reply;
  };
}

const countPermits = ({ app }) => app.data().permits.list.length;

/** The decryption service denies each new grant, and then catches up. The game must not sign a permit over that. */
const laggingService = {
  needsGuess: true,
  before(test) {
    const { world, strike } = test;
    // A profile's first guess signs its first permit.
    test.permits = Math.max(1, countPermits(world));
    vi.stubEnv('DEVNET_SERVICE_LAG', String(LAG_SECONDS));
    world.onRequest = async (request, forward) => {
      const reply = await forward();
      if (isDenial(request.path, reply.status)) {
        strike();
        await world.fhe.travel(LAG_SECONDS);
      }
      return reply;
    };
  },
  after: ({ world, permits }) => expect(countPermits(world), 'a second permit was signed').toBe(permits),
};

const replyWithHash = (request) => rpcReply(request, keccak256(request.call.params[0]));

/**
 * Every fault of the series, by name. `before` runs before the move and `after` runs after it. `needsGuess` means that
 * the move must be a guess, `notifies` that the player may be given a notice, and `outlastsRace` that it takes longer than any
 * race lasts.
 */
export const FAULTS = Object.fromEntries([
  ...backgroundStops,
  ...freshPadFaults,
  ...Object.entries(PAD_FAULTS),
  ...DEVICE_FAULTS,
  ...networkFaults,
  ...Object.entries({
    'a node lags': { before: (test) => routeToLaggingNodes(test, [test.roll(4)], 2 + test.roll(6)) },
    'a pool of nodes stands at different heights': {
      before: (test) => routeToLaggingNodes(test, [undefined, 0, undefined, undefined, 1 + test.roll(3)], 60),
    },
    'a node lags from the moment that a transaction is mined': {
      before: (test) => lagAfterSend(test, () => undefined),
    },
    'a node lags from that moment, and the service worker stops': {
      before: (test) => lagAfterSend(test, () => test.world.restart()),
    },
    'a node that lags is the first that a new service worker meets': {
      async before(test) {
        await routeToLaggingNodes(test, [1 + test.roll(3)], 3 + test.roll(4));
        test.world.restart();
      },
    },
    "the decryption service's node lags": laggingService,
    'a node takes no batches': {
      before({ world, strike }) {
        world.onRequest = (request, forward) => {
          if (request.batchSize > 1) {
            strike();
            return rpcError(request, -32600, 'batch too large', 400);
          }
          return forward();
        };
      },
    },
    'a node has no pending block': {
      before({ world, strike }) {
        strike();
        world.onRequest = (request, forward) =>
          request.call?.method === 'eth_getBlockByNumber' && request.call.params[0] === 'pending'
            ? rpcReply(request, null)
            : forward();
      },
    },
    'the node is down for longer than a request is tried': {
      before: (test) =>
        interceptRequests(
          test,
          ({ call }) => call?.method === 'eth_estimateGas',
          0,
          7,
          () => DROP,
        ),
    },
    'a transaction is dropped from the pool': {
      before: (test) => interceptRequests(test, isSend, 0, 1, replyWithHash),
    },
    'a transaction is replaced': {
      before: (test) =>
        interceptRequests(test, isSend, 0, 1, async (request) => {
          const { fhe, app, undo } = test.world;
          const wallet = keyWallet(fhe.network.reader, activeAccount(app.data().accounts).privateKey);
          const { nonce } = parseTransaction(request.call.params[0]);
          await wallet.sendTransaction({ to: wallet.account.address, nonce, maxFeePerGas: parseGwei('50') });
          undo.length = 0;
          return replyWithHash(request);
        }),
    },
    'the chain reverts by some blocks': { notifies: true, after: (test) => reorganise(test, false) },
    'the chain reverts, and mines the same transactions again': {
      notifies: true,
      after: (test) => reorganise(test, true),
    },
    'the account is emptied': {
      before: (test) =>
        interceptRequests(test, isSend, 0, 1, async (_, forward) => {
          await test.world.rpc('hardhat_setBalance', test.world.app.address(), '0x0');
          return forward();
        }),
    },
    'the permit expires': {
      needsGuess: true,
      outlastsRace: true,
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
        // The first write is the move itself. If that fails the player is told, and nothing is under way.
        let room = 1 + roll(2);
        let failures = 1 + roll(3);
        world.onWrite = () => {
          if (room-- > 0 || failures-- <= 0) return;
          strike();
          throw new Error('QUOTA_BYTES quota exceeded');
        };
      },
    },
  }),
]);
