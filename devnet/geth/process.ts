import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { execa } from 'execa';
import { type Address, http, parseEther, toHex, zeroHash } from 'viem';
import { ExplainedError } from '../../lib/base/errors';
import { retry } from '../../lib/base/retry';
import { DEVNET_CHAIN_ID, loopbackUrl } from '../../lib/chain/local-devnet/constants';
import type { Change } from '../chain/change';

/** A block has as much gas as one of Sepolia's. */
const BLOCK_GAS = 200_000_000;

/** With `--dev`, geth signs for this account, whose key is public. */
export const DEVELOPMENT_ACCOUNT: Address = '0x71562b71999873DB5b286dF957af199Ec94617F7';

/** How many of geth's last lines are shown when it does not start. */
const SHOWN_LINES = 10;

const MAX_INDEX_CHECKS = 600;
const INDEX_CHECK_MS = 100;

export interface GethSettings {
  /** The path of the geth program. */
  program: string;
  /** An empty folder for the chain. */
  folder: string;
  /** The accounts that the chain starts with, beside those of geth's development chain. */
  accounts: Change['accounts'];
}

/** A running geth. */
export interface Geth {
  url: string;
  stop(): Promise<void>;
}

/** Writes the first block of geth's development chain, changed to run Amsterdam's rules and no later ones. */
async function initialize({ program, folder, accounts }: GethSettings): Promise<void> {
  const { config, alloc, ...header } = JSON.parse((await execa(program, ['--dev', 'dumpgenesis'])).stdout);
  const genesis = {
    ...header,
    config: { ...config, chainId: DEVNET_CHAIN_ID, amsterdamTime: 0, bogotaTime: undefined },
    gasLimit: toHex(BLOCK_GAS),
    alloc: { ...alloc, ...accounts, [DEVELOPMENT_ACCOUNT]: { balance: toHex(parseEther('1000000')) } },
  };
  const file = join(folder, 'genesis.json');
  await writeFile(file, JSON.stringify(genesis));
  await execa(program, ['--datadir', folder, 'init', file]);
}

/** Waits until geth has indexed its first blocks. Until then, it answers a request for a receipt with an error. */
async function waitForIndex(url: string): Promise<void> {
  const { request } = http(url, { retryCount: 0 })({});
  await retry(
    () => request({ method: 'eth_getTransactionReceipt', params: [zeroHash] }),
    (error, failures) => {
      if (failures >= MAX_INDEX_CHECKS) throw error;
      return INDEX_CHECK_MS;
    },
  );
}

/** Starts a new chain on geth, with a block every second. It has no peers, and listens on a free loopback port. */
export async function startGeth(settings: GethSettings): Promise<Geth> {
  await initialize(settings);
  const geth = execa(
    settings.program,
    [
      ...['--dev', '--dev.period', '1', '--datadir', settings.folder, '--miner.gaslimit', String(BLOCK_GAS)],
      ...['--nodiscover', '--maxpeers', '0', '--ipcdisable', '--cache', '128'],
      ...['--http', '--http.addr', '127.0.0.1', '--http.port', '0', '--http.api', 'eth,net,web3,debug'],
    ],
    // The chain is thrown away, so geth need not save it before it ends.
    { stdio: ['ignore', 'ignore', 'pipe'], buffer: false, reject: false, killSignal: 'SIGKILL' },
  );
  let lastLines: string[] = [];
  const port = await new Promise<number>((resolve, reject) => {
    createInterface(geth.stderr).on('line', (line) => {
      // geth prints the development account's key, which is never repeated here.
      if (!/[0-9a-f]{64}/i.test(line)) lastLines = [...lastLines, line].slice(-SHOWN_LINES);
      const found = /HTTP server started.*127\.0\.0\.1:(\d+) auth=false/.exec(line)?.[1];
      if (found) resolve(Number(found));
    });
    void geth.then(() => reject(new ExplainedError(`geth did not start.\n${lastLines.join('\n')}`)));
  });
  const url = loopbackUrl(port);
  await waitForIndex(url);
  return {
    url,
    async stop() {
      geth.kill();
      await geth;
    },
  };
}
