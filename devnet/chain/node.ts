import edr from '@nomicfoundation/edr';
import { hexToBytes, parseEther } from 'viem';
import { mnemonicToAccount } from 'viem/accounts';
import { DEVNET_CHAIN_ID } from '../../lib/chain/devnet';

/** The accounts that Hardhat funds, so that the usual tools and keys work here. They have no privilege. */
const HARDHAT_MNEMONIC = 'test test test test test test test test test test test junk';
const HARDHAT_ACCOUNTS = 10;

/** The cap on one transaction, as on Ethereum. */
const GAS_LIMIT = 2n ** 24n;

/** Fixed, so that a journal gives the same block hashes each time that it is replayed. */
const GENESIS_TIME = 1_700_000_000n;

export interface Provider {
  request(call: { method: string; params?: unknown[] }): Promise<unknown>;
}

interface Answer {
  result?: unknown;
  error?: { code: number; message: string; data?: { data?: string } };
}

let context: Promise<edr.EdrContext> | undefined;

async function createContext(): Promise<edr.EdrContext> {
  const created = new edr.EdrContext();
  await created.registerProviderFactory(edr.L1_CHAIN_TYPE, edr.l1ProviderFactory());
  return created;
}

function chainConfig(): edr.ProviderConfig {
  const funded = Array.from({ length: HARDHAT_ACCOUNTS }, (_, addressIndex) => ({
    address: hexToBytes(mnemonicToAccount(HARDHAT_MNEMONIC, { addressIndex }).address),
    balance: parseEther('10000'),
  }));
  return {
    chainId: BigInt(DEVNET_CHAIN_ID),
    networkId: BigInt(DEVNET_CHAIN_ID),
    hardfork: edr.OSAKA,
    genesisState: [...edr.l1GenesisState(edr.l1HardforkFromString(edr.OSAKA)), ...funded],
    network: { genesisBlockGasLimit: GAS_LIMIT, genesisBlockTime: GENESIS_TIME },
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
 * Starts a chain on EDR, the runtime of Hardhat's node. The older EDR inside Hardhat 2 records every
 * opcode that it runs, which costs 300 MB for one draw and gigabytes to estimate its gas.
 */
export async function startNode(): Promise<Provider> {
  context ??= createContext();
  const silent = { enable: false, decodeConsoleLogInputsCallback: () => [], printLineCallback: () => undefined };
  const node = await (await context).createProvider(
    edr.L1_CHAIN_TYPE,
    chainConfig(),
    silent,
    { subscriptionCallback: () => undefined },
    new edr.ContractDecoder(),
  );
  return {
    async request({ method, params = [] }) {
      const { data } = await node.handleRequest(JSON.stringify({ method, params }));
      const { result, error }: Answer = typeof data === 'string' ? JSON.parse(data) : data;
      if (!error) return result;
      // Wallets and libraries look for a revert's data under code 3, where other nodes put it.
      const revert = error.data?.data;
      throw Object.assign(new Error(error.message), revert ? { code: 3, data: revert } : { code: error.code });
    },
  };
}
