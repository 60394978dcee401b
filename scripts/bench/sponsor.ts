import assert from 'node:assert';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execaNode } from 'execa';
import type { Page } from 'puppeteer-core';
import { type Hash, parseEventLogs, toHex } from 'viem';
import { mnemonicToAccount } from 'viem/accounts';
import { projectPath } from '../../lib/base/commands/project';
import { gameAbi } from '../../lib/chain/contracts/generated/abis';
import type { Deployment } from '../../lib/chain/deployment';
import { fetchDevnetDeployment } from '../../lib/chain/local-devnet/client';
import { devnetUrl } from '../../lib/chain/local-devnet/ports';
import { keyWallet, type Network, openNetwork } from '../../lib/chain/node/clients';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { hostOf } from '../../lib/fhe/hosts';
import { followInvitation } from '../browser/follow-invitation';
import { launchExtension } from '../browser/launch';
import { playWord, startGame, waitForAnswer } from '../browser/popup-driver';
import { GUESSES, timeGuesses } from './popup';
import { RATIOS } from './ratios';
import { atMostTimes, type Measure, median } from './support/report';
import { PASSWORD, request } from './support/requests';
import { runStart } from './support/start-command';

/** The first of Hardhat's accounts, which the devnet funds. */
const FUNDED_KEY = toHex(mnemonicToAccount(`${'test '.repeat(11)}junk`).getHdKey().privateKey ?? 0);

/** Adding a network and setting a word each wait for a real proof, which takes minutes on a busy machine. */
const PROOF_TIMEOUT_MS = 300_000;

/** The gas that a transaction used, or that its user operation was charged for if that is more. */
async function gasOf({ reader }: Network, hash: Hash): Promise<number> {
  const { gasUsed, logs } = await reader.getTransactionReceipt({ hash });
  const operations = parseEventLogs({ abi: ENTRY_POINT.abi, eventName: 'UserOperationEvent', logs });
  return Math.max(Number(gasUsed), ...operations.map(({ args }) => Number(args.actualGasUsed)));
}

/** Plays a new game, and returns the median time and gas of its last five guesses. */
async function playSolo(network: Network, popup: Page): Promise<{ milliseconds: number; gas: number }> {
  await startGame(popup);
  await playWord(popup, 'books');
  const times = await timeGuesses(popup, GUESSES);
  await waitForAnswer(popup);
  const guesses = await network.reader.getContractEvents({ abi: gameAbi, eventName: 'GuessScored', fromBlock: 0n });
  const gas = await Promise.all(
    guesses.slice(-GUESSES.length).map(({ transactionHash }) => gasOf(network, transactionHash)),
  );
  return { milliseconds: median(times), gas: median(gas) };
}

async function inNewProfile<T>(work: (popup: Page) => Promise<T>): Promise<T> {
  const extension = await launchExtension();
  try {
    const popup = await extension.open('popup.html');
    popup.setDefaultTimeout(PROOF_TIMEOUT_MS);
    return await work(popup);
  } finally {
    await extension.browser.close();
  }
}

async function measureFriend(network: Network, invitation: string, popup: Page): Promise<Measure[]> {
  console.error('Following the invitation in a new profile.');
  const clicks = await followInvitation(popup, invitation);
  await playWord(popup, 'books');
  const address = (await request(popup, 'listAccounts', {}))[0]?.address;
  assert(address, 'The friend has no account.');
  const ether = Number(await network.reader.getBalance({ address })) / 1e18;
  console.error('Playing a sponsored game.');
  await request(popup, 'selectMode', { mode: 'solo' });
  const sponsored = await playSolo(network, popup);

  console.error('Playing a game that the account pays for.');
  const funder = keyWallet(network.reader, FUNDED_KEY);
  await network.reader.waitForTransactionReceipt({
    hash: await funder.sendTransaction({ to: address, value: 10n ** 18n }),
  });
  await request(popup, 'setSponsored', { address, isOn: false });
  const plain = await playSolo(network, popup);
  return [
    { name: 'Invitation to a scored guess: clicks in the popup', value: clicks, unit: '', limit: 5 },
    { name: 'Invitation to a scored guess: ETH held', value: ether, unit: 'ETH', limit: 0 },

    { name: 'Gas that sponsoring adds to a guess', value: sponsored.gas - plain.gas, unit: 'gas', limit: 150_000 },
    { name: 'Enter to colours, unsponsored', value: plain.milliseconds, unit: 'ms' },
    {
      name: 'Enter to colours, sponsored',
      value: sponsored.milliseconds,
      unit: 'ms',
      ...atMostTimes(RATIOS.sponsoredGuess, { name: 'an unsponsored guess', value: plain.milliseconds }),
    },
  ];
}

/** Deploys a copy of the game that the extension does not know. Returns the text of its deployment file. */
async function deployCopy(deployment: Deployment, folder: string): Promise<string> {
  const { urls, sponsor } = deployment;
  const env = {
    ...process.env,
    ...Object.fromEntries(
      Object.entries(hostOf(deployment).services).map(([name, { variable }]) => [variable, urls[name]]),
    ),
    RPC_URL: urls.rpc,
    BUNDLER_URL: sponsor?.bundler,
    PAYMASTER_URL: sponsor?.paymaster,
    DEPLOYER_PRIVATE_KEY: FUNDED_KEY,
  };
  await execaNode(projectPath('bin/fheordle.js'), ['deploy', '--network', 'bench'], { nodeOptions: [], env });
  return readFile(join(folder, 'bench.json'), 'utf8');
}

async function invite(popup: Page, text: string): Promise<string> {
  await request(popup, 'changePassword', { current: '', next: PASSWORD });
  await request(popup, 'addNetworkFromFile', { text });
  const added = (await request(popup, 'listNetworks', {})).at(-1);
  assert(added, 'The network was not added.');
  await request(popup, 'selectNetwork', { id: added.id });
  return request(popup, 'writeInvitation', { code: await request(popup, 'createChallenge', { word: 'crane' }) });
}

/** Measures an invited friend's first game, and the same account's guesses with the sponsor and without. */
export async function measureSponsor(folder: string): Promise<Measure[]> {
  process.env.DEPLOYMENTS_DIR = folder;
  console.error('Building the extension, and starting a devnet with a sponsor twice.');
  // A first start installs and builds, so that the memory for that is not counted in the game's.
  await (await runStart(folder, undefined, ['--sponsor'])).stop();
  const start = await runStart(folder, undefined, ['--sponsor']);
  try {
    const deployment = await fetchDevnetDeployment(devnetUrl());
    console.error('Deploying a copy of the game, and writing an invitation to it.');
    const copy = await deployCopy(deployment, folder);
    const invitation = await inNewProfile((popup) => invite(popup, copy));
    const measures = await inNewProfile((popup) => measureFriend(openNetwork(deployment), invitation, popup));
    return [
      ...measures,
      { name: 'Devnet, relayer and bundler: peak memory', value: start.memory(), unit: 'MB', limit: 1600 },
    ];
  } finally {
    await start.stop();
  }
}
