import edr from '@nomicfoundation/edr';
import { type Address, hexToBytes, parseEther, toHex } from 'viem';
import { DEVNET_CHAIN_ID, DEVNET_NAME } from '../../lib/chain/local-devnet/constants';
import type { Change } from './change';

/**
 * The devnet funds Hardhat's default accounts, so that the usual tools and keys work. They have no privileges. They
 * are listed here because deriving them from Hardhat's mnemonic would add a second to each start.
 */
const HARDHAT_ACCOUNTS: Address[] = [
  '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266',
  '0x70997970C51812dc3A010C7d01b50e0d17dc79C8',
  '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC',
  '0x90F79bf6EB2c4f870365E785982E1f101E93b906',
  '0x15d34AAf54267DB7D7c367839AAf71A00a2C6A65',
  '0x9965507D1a55bcC2695C58ba16FB37d819B0A4dc',
  '0x976EA74026E726554dB657fA54763abd0C3a0aa9',
  '0x14dC79964da2C08b23698B3D3cc7Ca32193d9955',
  '0x23618e81E3f5cdF7f54C3d65f7FBc0aBf5B21E8f',
  '0xa0Ee7A142d267C1f36714E4a8F75612F20a79720',
];

/** The gas cap on one transaction, as on Ethereum. */
export const GAS_LIMIT = 2n ** 24n;

/** The genesis time is fixed, so that replaying a journal (see `older-formats/journal.ts`) reproduces its block hashes. */
const GENESIS_TIME = 1_700_000_000n;

/** The `request` method of an EIP-1193 provider. */
export interface Provider {
  request(call: { method: string; params?: unknown[] }): Promise<unknown>;
}

interface RpcResponse {
  result?: unknown;
  error?: { code: number; message: string; data?: { data?: string } };
}

/** EDR allows a process one context, and a test runner can load this module more than once in a process. */
const shared = globalThis as { edrContext?: Promise<edr.EdrContext> };

async function createContext(): Promise<edr.EdrContext> {
  const created = new edr.EdrContext();
  await created.registerProviderFactory(edr.L1_CHAIN_TYPE, edr.l1ProviderFactory());
  return created;
}

function genesisState(): edr.AccountOverride[] {
  const funded = HARDHAT_ACCOUNTS.map((address) => ({
    address: hexToBytes(address),
    balance: parseEther('10000'),
  }));
  return [...edr.l1GenesisState(edr.l1HardforkFromString(edr.OSAKA)), ...funded];
}

/** Returns the accounts that a new chain starts with, in the stored form. */
export function genesisAccounts(): Change['accounts'] {
  return Object.fromEntries(
    genesisState().map(({ address, balance = 0n, nonce, code }) => [
      toHex(address),
      { balance: toHex(balance), nonce: Number(nonce ?? 0), code: code && toHex(code) },
    ]),
  );
}

function forkConfig(fork: edr.ForkConfig): Pick<edr.ProviderConfig, 'genesisState' | 'network'> {
  // EDR would otherwise ask for a loopback address through the machine's proxy.
  process.env.NO_PROXY = [process.env.NO_PROXY || process.env.no_proxy, '127.0.0.1'].filter(Boolean).join();
  const hardforkActivationOverrides = [{ condition: { blockNumber: 0n }, hardfork: edr.OSAKA }];
  const chainOverrides = [{ chainId: BigInt(DEVNET_CHAIN_ID), name: DEVNET_NAME, hardforkActivationOverrides }];
  return { genesisState: [], network: { ...fork, chainOverrides } };
}

function chainConfig(fork: edr.ForkConfig | undefined): edr.ProviderConfig {
  const genesis = { genesisBlockGasLimit: GAS_LIMIT, genesisBlockTime: GENESIS_TIME };
  return {
    ...(fork ? forkConfig(fork) : { genesisState: genesisState(), network: genesis }),
    chainId: BigInt(DEVNET_CHAIN_ID),
    networkId: BigInt(DEVNET_CHAIN_ID),
    hardfork: edr.OSAKA,
    mining: { autoMine: true, blockGasLimit: GAS_LIMIT, memPool: { order: edr.MineOrdering.Fifo } },
    defaultTransactionGasLimit: GAS_LIMIT,
    // Otherwise each block adds a second, and a busy chain expires permits early.
    allowBlocksWithSameTimestamp: true,
    allowUnlimitedContractSize: false,
    bailOnCallFailure: true,
    // As on a public chain, a transaction that reverts gets a receipt that says so.
    bailOnTransactionFailure: false,
    coinbase: new Uint8Array(20),
    minGasPrice: 0n,
    observability: {},
    ownedAccounts: [],
    precompileOverrides: [],
  };
}

/**
 * Starts a chain, or a fork of one, on EDR, the runtime of Hardhat's node. The older EDR inside Hardhat 2 records every
 * opcode that it runs, which costs 300 MB for one draw and gigabytes to estimate its gas.
 */
export async function startNode(fork?: edr.ForkConfig): Promise<Provider> {
  shared.edrContext ??= createContext();
  const silent = { enable: false, decodeConsoleLogInputsCallback: () => [], printLineCallback: () => undefined };
  const node = await (await shared.edrContext).createProvider(
    edr.L1_CHAIN_TYPE,
    chainConfig(fork),
    silent,
    { subscriptionCallback: () => undefined },
    new edr.ContractDecoder(),
  );
  return {
    async request({ method, params = [] }) {
      const { data } = await node.handleRequest(JSON.stringify({ method, params }));
      const { result, error }: RpcResponse = typeof data === 'string' ? JSON.parse(data) : data;
      if (!error) return result;
      // Wallets and libraries look for a revert's data under code 3, where other nodes put it.
      const revert = error.data?.data;
      throw Object.assign(new Error(error.message), revert ? { code: 3, data: revert } : { code: error.code });
    },
  };
}
