import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import solc from 'solc';
import { getAddress, parseEther, parseTransaction, toFunctionSelector, toHex } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { computeOnce } from '../../devnet/storage/compute-once';
import { projectPath } from '../../lib/base/commands/project';
import { CREATE2_PROXY } from '../../lib/chain/contracts/blueprint';
import { parseAmount } from '../../lib/wallet/amount';
import { readTarget } from '../../scripts/deploy/target';
import { run } from '../support/command';
import { actAsHost } from '../support/contracts/deployments';
import { scratchFolder } from '../support/data-folder';
import { DROP, isSend, rpcReply, startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';
import { startVerifyingEvaluator } from '../support/native-verifier';
import { servicesOf } from '../support/variables';

let fhe, proxy, env, deployer;
beforeAll(async () => {
  fhe = await startFheChain({ evaluator: await startVerifyingEvaluator(), decks: 0 });
  proxy = await startFaultProxy(fhe.deployment);
});
beforeEach(() => {
  const { urls } = fhe.deployment;
  const key = generatePrivateKey();
  deployer = privateKeyToAddress(key);
  proxy.intercept = (_, forward) => forward();
  env = {
    DEPLOYER_PRIVATE_KEY: key,
    DEPLOYMENTS_DIR: scratchFolder(),
    RPC_URL: `${proxy.url}/api-key/rpc`,
    PUBLIC_RPC_URL: urls.rpc,
    ...servicesOf(fhe.deployment),
  };
});
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

const deploy = (...args) => run('deploy', ['--network', 'mine', '--decks', '1', ...args], env);
const sent = () => fhe.chain.reader.getTransactionCount({ address: deployer });
const failsWith = (text) => ({ code: 1, output: expect.stringContaining(text) });

test("the SDK's networks need only a key, and an API key in RPC_URL stays out of the file", () => {
  const { DEPLOYER_PRIVATE_KEY } = env;
  for (const [network, chainId] of Object.entries({
    sepolia: 11155111,
    'arb-sepolia': 421614,
    'base-sepolia': 84532,
  })) {
    const target = readTarget(network, { DEPLOYER_PRIVATE_KEY, RPC_URL: 'https://node.example/api-key' });
    expect([target.chainId, JSON.stringify(target.places).includes('api-key')]).toEqual([chainId, false]);
  }
});

test.each([
  [{ DEPLOYER_PRIVATE_KEY: ' ' }, 'Set DEPLOYER_PRIVATE_KEY'],
  [{ DEPLOYER_PRIVATE_KEY: '0x1234' }, 'DEPLOYER_PRIVATE_KEY is wrong'],
  [{ COFHE_VERIFIER_URL: undefined }, 'Set COFHE_VERIFIER_URL'],
  [{ RPC_URL: 'node.example' }, 'RPC_URL must be a whole URL'],
  [{ PAYMASTER_URL: 'https://paymaster.example' }, 'Set BUNDLER_URL too'],
  [{ BUNDLER_URL: 'http://bundler.example' }, 'The bundler URL must start with https://'],
  [{ BUNDLER_URL: 'https://bundler.example', PAYMASTER_CONTEXT: 'policy' }, 'PAYMASTER_CONTEXT must be'],
  [{ FALLBACK_RPC_URLS: 'https://a.example, b.example' }, 'The rpc URL must start with https://'],
  [{ RELAYER_ADDRESS: 'me' }, 'RELAYER_ADDRESS must be'],
])('%j fails by name', (changes, message) => expect(() => readTarget('mine', { ...env, ...changes })).toThrow(message));

describe("the operator's own API keys", () => {
  const KEY = 'k3y-0123456789abcdefghij';
  const RPC_URL = `https://node.example/v2/${KEY}`;
  const read = (changes) => readTarget('mine', { ...env, RPC_URL, ...changes });

  test.each([RPC_URL, 'https://k3y.node.example'])('%s is not given to players unasked', (url) => {
    expect(() => read({ RPC_URL: url, PUBLIC_RPC_URL: undefined })).toThrow('Set PUBLIC_RPC_URL');
  });

  test('a node on this machine needs no public URL', () => {
    const url = 'http://localhost:8545';
    expect(read({ RPC_URL: url, PUBLIC_RPC_URL: undefined }).places.urls.rpc).toBe(url);
  });

  test.each([
    ['BUNDLER_URL', { BUNDLER_URL: RPC_URL }],
    ['PAYMASTER_URL', { BUNDLER_URL: 'https://a.example', PAYMASTER_URL: `https://b.example/?apikey=${KEY}` }],
    ['FALLBACK_RPC_URLS', { FALLBACK_RPC_URLS: `https://a.example ${RPC_URL}` }],
    ['COFHE_KEYS_URL', { COFHE_KEYS_URL: `https://keys.example/zama-key`, FHEVM_API_KEY: 'zama-key' }],
  ])('%s may not hold one, and the message does not repeat it', (variable, changes) => {
    expect(() => read(changes)).toThrow(new RegExp(`^${variable} holds(?!.*(${KEY}|zama-key))`, 's'));
  });

  test('a key that is in PUBLIC_RPC_URL is public', () => {
    expect(read({ PUBLIC_RPC_URL: RPC_URL, BUNDLER_URL: RPC_URL }).places.sponsor.bundler).toBe(RPC_URL);
  });
});

test("a host that gives two callers one random value is refused before the game's contracts are paid for", async () => {
  await fhe.chain.fund(deployer);
  onTestFinished(await actAsHost(fhe, 'shared values'));
  const { code, output } = await deploy().exit;
  expect([code, output]).toEqual([1, expect.stringContaining('drew with one seed got one value')]);
  expect(output).not.toContain('Run the same command again');
  expect([output.match(/(?<=Created )\w+/g), await sent()]).toEqual([['RandomProbe', 'RandomProbe'], 2]);
  expect(readdirSync(env.DEPLOYMENTS_DIR)).toEqual(['mine.progress.json']);
});

test('a host with the gaps of cofhe-v1 is refused by `deploy` before anything is sent, and nothing is packaged for it', async () => {
  await fhe.chain.fund(deployer);
  const file = join(env.DEPLOYMENTS_DIR, 'older.json');
  writeFileSync(file, JSON.stringify(fhe.deployment));
  onTestFinished(await actAsHost(fhe, 'gaps'));
  expect([await deploy().exit, await sent()]).toEqual([failsWith("can obtain a game's random handle"), 0]);
  for (const script of ['zip', 'build:web'])
    expect(await run(script, ['--network', file], env).exit).toEqual(failsWith('No game there would be secret'));
});

test('the wrong chain, an empty account and one that cannot pay the estimate fail before anything is sent', async () => {
  expect(await deploy('--network', 'sepolia').exit).toEqual(
    failsWith('RPC_URL serves chain 420105, and Sepolia is chain 11155111'),
  );
  expect(await deploy().exit).toEqual(failsWith(`DEPLOYER_PRIVATE_KEY, ${deployer}, has no ETH`));
  await fhe.chain.provider.request({ method: 'hardhat_setBalance', params: [deployer, toHex(10n ** 15n)] });
  const { code, output } = await deploy().exit;
  expect([code, output]).toEqual([1, expect.stringMatching(/Estimate: [\d,]+ gas.*\n.*Send it at least/)]);
  expect([await sent(), readdirSync(env.DEPLOYMENTS_DIR)]).toEqual([0, []]);
});

test("`--players` adds a day's cost and a budget that `serve` can read, and a URL with no API key is refused", async () => {
  await fhe.chain.fund(deployer);
  const { output } = await deploy('--estimate', '--players', '200').exit;
  const [, day, budget] = /A day of 200 .* gas, ([\d.]+) ETH.*--budget (\S+)/s.exec(output);
  expect([parseAmount(budget) > 2n * parseEther(day), await sent()]).toEqual([true, 0]);
  expect(await deploy('--estimate', '--players', 'many').exit).toEqual(failsWith('--players takes a whole number'));
  const keyless = { ...env, BUNDLER_URL: 'https://public.pimlico.io/v2/84532/rpc' };
  expect(() => readTarget('mine', keyless)).toThrow('Use a URL with an API key');
});

test('a chain with no known host, or with another than was asked for, and a service that answers 404, fail before anything is sent', async () => {
  await fhe.chain.fund(deployer);
  expect(await deploy('--host', 'cofhe-v1').exit).toEqual(failsWith('mine runs the FHE host cofhe-v2, not cofhe-v1'));
  const undo = await actAsHost(fhe, 'newer inputs');
  expect(await deploy().exit.finally(undo)).toEqual(failsWith('mine has no FHE host that this version knows'));
  env.COFHE_VERIFIER_URL += '/elsewhere';
  expect(await deploy().exit).toEqual(
    failsWith(
      'answers 404 for /verifyBatch. Its URL is wrong, or it runs another version of the host. Check COFHE_VERIFIER_URL',
    ),
  );
  expect([await sent(), readdirSync(env.DEPLOYMENTS_DIR)]).toEqual([0, []]);
});

test("Zama's Sepolia network is known by name, and its key and proxy stay out of the file", () => {
  const { DEPLOYER_PRIVATE_KEY } = env;
  const { hosts, chainId, places } = readTarget('zama-sepolia', {
    DEPLOYER_PRIVATE_KEY,
    FHEVM_API_KEY: 'api-key',
    FHEVM_PROXY_URL: 'https://proxy.example/api-key',
  });
  expect([hosts, chainId, new URL(places.urls.zama).protocol, JSON.stringify(places).includes('api-key')]).toEqual([
    ['fhevm'],
    11155111,
    'https:',
    false,
  ]);
});

test('killed and cut off again and again, with a low gas cap and stale nonces, it does each thing once, and the doctor agrees', async () => {
  const CAP = 2_000_000;
  await fhe.chain.fund(deployer);
  const mined = [];
  const mishaps = {
    1: 'kill once it is mined',
    5: 'lose its reply',
    8: 'go down',
    10: 'kill before it arrives',
    24: 'kill once it is mined',
  };
  let [running, sends, isDown, isCapped] = [undefined, 0, false, true];
  proxy.intercept = async (request, forward) => {
    if (isDown) return DROP;
    // As from a node that has seen none of it.
    if (request.call.method === 'eth_getTransactionCount' && request.call.params[1] === 'pending')
      return rpcReply(request, '0x0');
    if (isCapped && request.call.method === 'eth_getBlockByNumber')
      return rpcReply(request, { ...JSON.parse((await forward()).body).result, gasLimit: toHex(CAP) });
    if (!isSend(request)) return forward();
    const mishap = mishaps[++sends];
    if (mishap === 'kill before it arrives') return running.stop('SIGKILL').then(() => DROP);
    const reply = await forward();
    if (JSON.parse(reply.body).result) mined.push(parseTransaction(request.call.params[0]));
    isDown = mishap === 'go down';
    if (mishap === 'kill once it is mined') await running.stop('SIGKILL');
    return mishap ? DROP : reply;
  };
  const outputs = [];
  for (let runs = 0; runs < 6; runs++) {
    running = deploy();
    outputs.push((await running.exit).output);
    isDown = false;
    if (runs === 1)
      expect(await deploy('--circuits', 'fastest').exit).toEqual(failsWith('has circuits leanest, not fastest'));
    if (runs === 3) {
      // Only the two probes and the table have been paid for. The chain then raises its cap.
      expect({ sent: await sent(), files: readdirSync(env.DEPLOYMENTS_DIR) }).toEqual({
        sent: 15,
        files: ['mine.progress.json'],
      });
      isCapped = false;
    }
  }
  expect(outputs[1]).toContain('The two values differ');
  expect(outputs[1]).toContain('is not answering.\nRun the same command again');
  expect(outputs[3]).toContain('A draw takes more gas than this chain allows in one transaction');
  // The fifth run was killed in the middle of the deck.
  expect(outputs[5]).toMatch(/Made 1 of 1 decks.*Wrote/s);
  expect(outputs.join()).not.toMatch(new RegExp(`api-key|${env.DEPLOYER_PRIVATE_KEY.slice(2)}`));
  const callsOf = (signature) => mined.filter(({ data }) => data.startsWith(toFunctionSelector(signature)));
  const loads = callsOf('load(uint256,uint128[])');
  expect({
    creations: mined.filter(({ to }) => getAddress(to) === CREATE2_PROXY).length,
    loads: loads.length,
    tooLarge: loads.filter(({ gas }) => gas > CAP),
    deckSteps: callsOf('makeDeck()').length,
    sent: await sent(),
  }).toEqual({ creations: 7, loads: 12, tooLarge: [], deckSteps: 7, sent: 26 });

  const file = join(env.DEPLOYMENTS_DIR, 'mine.json');
  expect([JSON.parse(readFileSync(file, 'utf8')).urls, existsSync(file.replace('.json', '.progress.json'))]).toEqual([
    fhe.deployment.urls,
    false,
  ]);
  expect(await deploy().exit).toEqual(failsWith('Move it away to deploy anew'));

  const { code, output } = await run('doctor', ['--network', 'mine', '--json'], env).exit;
  expect([code, JSON.parse(output).findings.map(({ status }) => status)]).toEqual([0, Array(14).fill('ok')]);
  expect(await run('doctor', ['--network', 'yours'], env).exit).toEqual(failsWith('yours.json. Deploy with'));

  // As an explorer does: compile the input, and compare it with what made each contract.
  const source = (name) => readFileSync(join(env.DEPLOYMENTS_DIR, 'mine.source', name), 'utf8');
  const input = source('input.json');
  const compiled = JSON.parse(await computeOnce([solc.version(), input], () => solc.compile(input))).contracts;
  const { contracts } = JSON.parse(source('contracts.json'));
  expect(contracts).toHaveLength(5);
  for (const { name, address, constructorArguments } of contracts) {
    const [path, contract] = name.split(':');
    const { bytecode, deployedBytecode } = compiled[path][contract].evm;
    const creation = bytecode.object + constructorArguments;
    expect(
      mined.some(({ data }) => data.includes(creation)),
      name,
    ).toBe(true);
    expect(await fhe.chain.reader.getCode({ address })).toHaveLength(2 + deployedBytecode.object.length);
  }
});

test('a deployment that an earlier release began is not finished with its contracts, and its file is kept', async () => {
  await fhe.chain.fund(deployer);
  const begun = readFileSync(projectPath('test/fixtures/v3/deployment.progress.json'), 'utf8');
  const file = join(env.DEPLOYMENTS_DIR, 'mine.progress.json');
  writeFileSync(file, begun);
  const { code, output } = await deploy().exit;
  expect([code, output.trim()]).toEqual([1, expect.stringMatching(/earlier release.*Move it away.*from the start\.$/)]);
  expect([await sent(), readFileSync(file, 'utf8')]).toEqual([0, begun]);
});
