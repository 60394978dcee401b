import { parseGwei, toHex } from 'viem';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { fillPool } from '../../../devnet/fill-pool';
import { CIRCUITS } from '../../../lib/chain/contracts/blueprint';
import { openNetwork } from '../../../lib/chain/node/clients';
import { feePaid } from '../../../lib/chain/send/fees';
import { gasRulesOf, MAX_TRANSACTION_GAS, withMargin } from '../../../lib/chain/send/gas-rules';
import { deployGame } from '../../../lib/deploy/deploy-game';
import { drawCheck } from '../../../lib/doctor/chain-checks';
import { guessesGas } from '../../../lib/fhe/gas';
import { HOSTS, openFheNetwork } from '../../../lib/fhe/hosts';
import { withStartGas } from '../../../lib/play/start-gas';
import { readStepGas } from '../../../lib/play/step-gas';
import { limitsOn, whyOverLimit } from '../../../lib/wallet/limits';
import { startBackground } from '../../support/background';
import { factoryOf, startSolo } from '../../support/contracts/solo';
import { isSend, rpcError, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

const OSAKA = { gasLimit: 60_000_000n };
const AMSTERDAM = { gasLimit: 200_000_000n, blockAccessListHash: `0x${'ab'.repeat(32)}` };

test.each([
  ['an estimate gets 5% more', 10_000_000n, OSAKA, 0n, 10_500_000n],
  ["the margin stops at Osaka's cap", 16_400_000n, OSAKA, 0n, MAX_TRANSACTION_GAS],
  [
    "so does a reserve, and a small block's gas stops both",
    600_000n,
    { gasLimit: 3_000_000n },
    11_000_000n,
    3_000_000n,
  ],
  ["Amsterdam's cap is not on the whole", 16_400_000n, AMSTERDAM, 0n, 17_220_000n],
  ['an estimate above the cap is from a chain without it', 20_000_000n, OSAKA, 0n, 21_000_000n],
  ['an estimate is never lowered', 70_000_000n, OSAKA, 0n, 70_000_000n],
])('%s', (_, estimate, block, reserve, gas) => expect(withMargin(estimate, block, reserve)).toBe(gas));

test("what was paid includes a rollup's fee for data", () => {
  const receipt = { gasUsed: 100n, effectiveGasPrice: 3n };
  expect({ plain: feePaid(receipt), rollup: feePaid({ ...receipt, l1Fee: '0x10' }) }).toEqual({
    plain: 300n,
    rollup: 316n,
  });
});

const gameGas = (figures, word) =>
  figures.preparedStart + (word === 'draw' ? figures.draw : 0) + guessesGas(figures) + figures.proof;

/** What a game saves against the second release's, with fewer tasks and slots, as measured on Zama's host 0.10.0. */
const SAVED = { osaka: 1_300_000, amsterdam: 2_650_000 };

/** What a draw in steps adds to one in a single transaction, as the benchmark measured it on both hosts. */
const STEPS = { osaka: 850_000, amsterdam: 2_500_000 };

// These sums were measured for the second release on the vendors' own host contracts, which this project cannot ship.
test.each([
  ['cofhe-v2', 'osaka', 'draw', 16_900_000],
  ['cofhe-v2', 'amsterdam', 'draw', 22_100_000],
  ['cofhe-v2', 'amsterdam', 'deck', 10_900_000],
  ['fhevm', 'amsterdam', 'draw', 17_800_000],
  ['fhevm', 'amsterdam', 'deck', 11_400_000],
])('the figures for %s under %s, with a %s, are within a tenth of a real game', (host, rules, word, measured) => {
  const figures = HOSTS[host].gas[rules];
  const expected = measured - SAVED[rules] + (word === 'draw' ? STEPS[rules] : 0);
  expect(Math.abs(gameGas(figures, word) / expected - 1)).toBeLessThan(0.1);
});

test.each(
  Object.keys(HOSTS).flatMap((host) => [
    [4, host, 'Sepolia', 11155111, '1'],
    [4, host, 'Arbitrum Sepolia', 421614, '0.1'],
    [20, host, 'the devnet', 420105, '1'],
  ]),
)(
  "the default limits allow %i of the dearest games a day on %s and %s, at Amsterdam's gas",
  (games, host, _, chainId, gwei) => {
    const figures = HOSTS[host].gas.amsterdam;
    // The dearest start has a draw to make, and a transaction offers a fifth more than the base fee.
    const start = withMargin(BigInt(figures.preparedStart), AMSTERDAM, BigInt(figures.preparedStart + figures.draw));
    const guess = BigInt(figures.scoring + figures.guessOverhead);
    const spent = { step: 0n, day: 0n };
    for (let game = 0; game < games; game++)
      for (const gas of [start, ...Array(6).fill(guess), BigInt(figures.proof), BigInt(figures.dealing)]) {
        const price = { gas, cost: (gas * parseGwei(gwei) * 6n) / 5n, tip: parseGwei('0.1') };
        expect(whyOverLimit(limitsOn(chainId), price, spent)).toBeUndefined();
        spent.day += price.cost;
      }
  },
);

describe('on the devnet', () => {
  let fhe;
  beforeAll(async () => {
    fhe = await startFheChain({ decks: 0 });
  });
  afterAll(() => fhe.stop());

  test("the chain is seen to run Osaka's rules", async () => {
    expect(gasRulesOf(await fhe.network.reader.getBlock())).toBe('osaka');
  });

  test("the estimate for a guess follows the deployment's own scorer", async () => {
    const { firstDay: _, ...contracts } = await deployGame(
      await fhe.createAccount(),
      ['crane'],
      fhe.deployment.relayer,
      CIRCUITS.fastest,
    );
    const fastest = await openFheNetwork({
      ...fhe.deployment,
      contracts: { ...fhe.deployment.contracts, ...contracts },
    });
    const [lean, fast] = await Promise.all([fhe.network, fastest].map((network) => readStepGas(network, false)));
    async function gasOfGuess({ deployment }) {
      const board = await startSolo(fhe, await fhe.contractAt('FHEordleFactory', deployment.contracts.factory));
      return Number((await board.guess('books')).gasUsed);
    }
    const extraGas = (await gasOfGuess(fastest)) - (await gasOfGuess(fhe.network));
    expect((fast.scoring - lean.scoring) / extraGas).toBeCloseTo(1, 1);
  });

  test('a draw that does not fit is refused by the doctor and told to the player, who goes on once it fits', async () => {
    const app = startBackground(fhe);
    await app.settle();
    async function setBlockGas(gas) {
      await fhe.chain.provider.request({ method: 'evm_setBlockGasLimit', params: [toHex(gas)] });
      await fhe.travel(1);
    }
    await setBlockGas(2_000_000);
    onTestFinished(() => setBlockGas(MAX_TRANSACTION_GAS));
    expect(await drawCheck.run({ network: fhe.network })).toMatchObject({
      status: 'failed',
      detail: expect.stringContaining('more gas than this chain allows'),
    });
    expect((await app.act('newGame')).trouble.message).toContain('more gas than this network allows');
    expect(await fhe.chain.reader.getTransactionCount({ address: app.address() }), 'only the start').toBe(1);

    await setBlockGas(MAX_TRANSACTION_GAS);
    await expect.poll(async () => (await app.settle()).game.phase.name, { timeout: 60_000 }).toBe('guessing');
  });

  test('a start that was estimated with no deck free has the gas for one that comes back meanwhile', async () => {
    const account = await fhe.createAccount();
    for (const circuits of Object.values(CIRCUITS)) {
      const factory = await factoryOf(fhe, ['books', 'crane'], circuits);
      const contracts = { ...fhe.deployment.contracts, factory: factory.address };
      const call = { ...factory, functionName: 'createGame', args: [1] };
      const start = await withStartGas(openNetwork({ ...fhe.deployment, contracts }), account.address, call);
      await fillPool(account, factory.address, 1);
      await account.wallet.writeContract(start);
      expect(await factory.read('getPool')).toMatchObject({ free: 0, starts: 1 });
    }
  });

  test('a node that refuses a transaction for its cost, as a rollup may, leads to Add funds', async () => {
    const proxy = await startFaultProxy(fhe.deployment);
    onTestFinished(() => proxy.close());
    const refusal = 'insufficient funds for gas * price + value: balance 10, tx cost 11, overshot 1';
    proxy.intercept = (request, forward) => (isSend(request) ? rpcError(request, -32000, refusal) : forward());
    const app = startBackground(fhe, { devnetUrl: proxy.url });
    await app.settle();
    expect((await app.act('newGame')).trouble).toMatchObject({
      message: expect.stringContaining('Add funds'),
      needsFunds: true,
    });
  });
});
