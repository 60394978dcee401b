import { readFileSync } from 'node:fs';
import {
  BaseError,
  ContractFunctionRevertedError,
  createWalletClient,
  custom,
  parseAbi,
  parseEventLogs,
  zeroAddress,
} from 'viem';
import { estimateGas } from '../../devnet/chain/estimate-gas';
import { GAS_LIMIT } from '../../devnet/chain/node';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { relayerKeyFile } from '../../devnet/relayer-key';
import { startDevnet } from '../../devnet/start-devnet';
import { dataFolder } from '../../devnet/storage/data-folder';
import { nowInSeconds } from '../../lib/base/clock';
import { keepersOf } from '../../lib/chain/contracts/factory';
import { answerTableAbi, gameAbi } from '../../lib/chain/contracts/generated/abis';
import { toHandle } from '../../lib/chain/hex';
import { readChainTime } from '../../lib/chain/node/chain-time';
import { keyWallet } from '../../lib/chain/node/clients';
import { transact } from '../../lib/chain/send/transact';
import { readArtifact } from '../../lib/deploy/builds';
import { deployContract } from '../../lib/deploy/contract-deployer';
import { DEFAULT_HOST } from '../../lib/fhe/host-name';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { dayOf, endOfDay } from '../../lib/game/day';
import { scopeOfGame } from '../../lib/permits/issue';
import { admitUnproven, unprovenInputs } from '../../scripts/bench/support/unproven-inputs';
import { TEST_HOSTS } from './hosts';

const otherErrors = parseAbi([
  'error CallerNotAllowed(bytes32 handle, address caller)',
  'error InputSpent(bytes32 id)',
  'error InvalidEncryptedInput(uint8 got, uint8 expected)',
]);
const hostName = process.env.TEST_HOST ?? DEFAULT_HOST;

/** The entry of `TEST_HOSTS` that `TEST_HOST` chooses for this run of the suite. */
export const testHost = TEST_HOSTS[hostName];
const errorsOn = (host) =>
  [...TEST_HOSTS[host].abi, ...answerTableAbi, ...gameAbi, ...otherErrors].filter(({ type }) => type === 'error');

/** Returns the name of the custom error with which a call reverts, and throws if the call succeeds. */
export async function revertOf(call) {
  const error = await call.then(
    () => undefined,
    (thrown) => thrown,
  );
  if (!(error instanceof BaseError)) throw error ?? new Error('The call did not revert.');
  return error.walk((cause) => cause instanceof ContractFunctionRevertedError)?.data?.errorName ?? error.shortMessage;
}

/**
 * Sends a contract call and returns its receipt, or throws the error with which it reverts. The call gets all the gas
 * that a transaction may have, because an estimate would run it twice more.
 */
async function sendCall({ reader, wallet }, call) {
  const hash = await wallet.writeContract({ ...call, gas: GAS_LIMIT });
  const receipt = await reader.waitForTransactionReceipt({ hash });
  if (receipt.status === 'success') return receipt;
  await reader.simulateContract({ ...call, account: wallet.account, blockNumber: receipt.blockNumber });
  throw new Error(`Transaction ${hash} reverted, but the same call then succeeded.`);
}

/** Posts JSON or raw text, and returns the response's status, headers and parsed body. */
export async function post(url, body, headers = {}) {
  const response = await fetch(url, {
    method: 'POST',
    headers,
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

/** Returns the Unix time an hour from now, in seconds. */
export const inAnHour = () => nowInSeconds() + 3600;

/**
 * Starts a temporary devnet on free ports, with functions to call contracts, encrypt and read. It skips input proofs
 * unless `withProofs` is set.
 */
export async function startFheChain({ withProofs = false, portOf = () => 0, ...options } = {}) {
  const devnet = await startDevnet({
    host: hostName,
    evaluator: withProofs ? undefined : createPlainEvaluator(unprovenInputs),
    portOf,
    log: () => undefined,
    isTemporary: true,
    // A test that counts decks or blocks must have the chain to itself. On ciphertexts, a game takes its word from stock.
    keepsDecks: options.fhe === true,
    ...options,
  });
  const { chain, deployment, evaluator, catchUp } = devnet;
  const network = await openFheNetwork(deployment);

  // The devnet's own estimate, which its RPC service gives, takes a quarter of the time of EDR's for a draw on fhEVM.
  const request = (call) =>
    call.method === 'eth_estimateGas' ? estimateGas(chain.provider, call.params) : chain.provider.request(call);
  const transport = custom({ request }, { retryCount: 0 });

  async function createAccount() {
    const deployer = await chain.createAccount();
    const { account } = deployer.wallet;
    const wallet = createWalletClient({ account, chain: chain.reader.chain, transport });
    return { ...deployer, wallet, address: account.address };
  }

  /** The factories that a test has used, the newest last. On some hosts an input or a permit must name its factory. */
  const factories = [deployment.contracts.factory];
  const scopeOfAll = () =>
    network.host.traits.scopes.includes('everything')
      ? { kind: 'everything' }
      : {
          kind: 'contracts',
          contracts: [...new Set(factories.toReversed())]
            .slice(0, 5)
            .flatMap((factory) => keepersOf({ contracts: { factory } })),
        };

  async function contractAt(name, address) {
    if (name === 'FHEordleFactory') factories.push(address);
    const abi = [...readArtifact(name, deployment.host).abi, ...errorsOn(deployment.host)];
    return {
      address,
      abi,
      read: (functionName, ...args) => chain.reader.readContract({ address, abi, functionName, args }),
      async send(account, functionName, ...args) {
        const receipt = await sendCall(account, { address, abi, functionName, args });
        return { ...receipt, events: parseEventLogs({ abi, logs: receipt.logs }) };
      },
    };
  }

  const permitOf = async ({ wallet }, terms = {}) =>
    network.fhe.signPermit(wallet, {
      name: 'Test',
      expiration: (await readChainTime(network)) + 3600,
      isTemporary: true,
      scope: scopeOfGame(network),
      ...terms,
    });
  const inputOf = async ({ address }, type, value, contract = factories.at(-1)) =>
    (await admitUnproven(devnet, address, [{ type, value }], contract))[0];

  const relayerKey = readFileSync(relayerKeyFile(dataFolder()), 'utf8');
  const today = async () => dayOf(await readChainTime(network));
  async function travel(seconds) {
    await chain.provider.request({ method: 'evm_increaseTime', params: [seconds] });
    await chain.provider.request({ method: 'evm_mine' });
  }

  return {
    ...devnet,
    relayerKey,
    relayer: { reader: chain.reader, wallet: keyWallet(network.reader, relayerKey), address: deployment.relayer },
    today,
    travel,
    /** Moves the chain's clock to one in the morning of the next day, and returns that day. */
    async nextDay() {
      await travel(endOfDay(await today()) + 3600 - (await readChainTime(network)));
      return today();
    },
    network,
    createAccount,
    contractAt,
    permitOf,
    deploy: async (account, name, ...args) => contractAt(name, await deployContract(account, name, args)),
    tasksOf: async ({ blockNumber }) =>
      (await devnet.host.readWork({ fromBlock: blockNumber, toBlock: blockNumber })).tasks,

    inputOf,
    /** Encrypts a value of any type for an account and a factory, as the game's argument. */
    encrypt: async (...args) => network.fhe.callWith(zeroAddress, 'submitWord', await inputOf(...args)).args[0],

    /** Reads a handle's value straight from the evaluator, with no access check. */
    async readRaw(handle) {
      await catchUp();
      return evaluator.decrypt(toHandle(BigInt(handle)));
    },
    readPublic: async (handle) => (await network.fhe.decryptSigned(toHandle(BigInt(handle)))).value,
    readByPermit: async (account, handle) =>
      (await network.fhe.unseal(await permitOf(account, { scope: scopeOfAll() }), [toHandle(BigInt(handle))]))[0],
    async signedByPermit(account, given) {
      const handle = toHandle(BigInt(given));
      if (network.fhe.publication) await transact(chain.reader, account.wallet, network.fhe.publication([handle]));
      return network.fhe.decryptSigned(handle, await permitOf(account, { scope: scopeOfAll() }));
    },
  };
}
