import type { Page } from 'puppeteer-core';
import { generatePrivateKey } from 'viem/accounts';
import { emptyState, type State } from '../../lib/background/state';
import { nowInSeconds } from '../../lib/base/clock';
import { keyWallet } from '../../lib/chain/clients';
import type { FheNetwork } from '../../lib/fhe/host';
import { scopeOfGame } from '../../lib/permits/issue';
import { newPermit } from '../../lib/permits/records';
import { createPlayAccount } from '../../lib/wallet/account';
import type { Extension } from '../browser/launch';
import { press } from '../browser/popup-driver';
import { timeOpening } from './popup';
import { type Measure, median, timed } from './report';
import { PASSWORD, request, restore } from './requests';

const PERMITS = 1000;
const RUNS = 5;

/** One account, with permits that are really signed. */
async function stateWithPermits(network: FheNetwork): Promise<State> {
  const [state, privateKey] = [emptyState(), generatePrivateKey()];
  state.accounts.list.push(createPlayAccount([], privateKey));
  const wallet = keyWallet(network.deployment, privateKey);
  for (let number = 1; number <= PERMITS; number++) {
    const terms = { name: `Permit ${number}`, expiration: nowInSeconds() + 3600 * number, scope: scopeOfGame(network) };
    state.permits.list.push(newPermit(await network.fhe.signPermit(wallet, terms)));
  }
  return state;
}

async function timeUnlock(page: Page): Promise<number> {
  await press(page, 'Lock');
  await page.locator('.unlock input').fill(PASSWORD);
  return timed(async () => {
    await page.keyboard.press('Enter');
    await page.waitForSelector('[aria-label="Accounts"]');
  });
}

/** Lists a thousand permits, and then unlocks a vault that holds them. */
export async function measurePermits(extension: Extension, network: FheNetwork): Promise<Measure[]> {
  const state = await stateWithPermits(network);
  const options = await extension.open('options.html');
  await restore(options, state);
  await request(options, 'changePassword', { current: '', next: PASSWORD });

  const unlocking: number[] = [];
  for (let run = 0; run < RUNS; run++) unlocking.push(await timeUnlock(options));
  await options.close();
  const [listing, rendering]: [number[], number[]] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    listing.push(await timeOpening(extension, 'permits.html', '.permit'));
    rendering.push(await timeOpening(extension, 'permits.html', `.permit:nth-child(${PERMITS})`));
  }
  return [
    { name: 'Permit page: opened to the list of 1,000 on screen', value: median(listing), unit: 'ms', limit: 300 },
    { name: 'Permit page: opened to the last row rendered', value: median(rendering), unit: 'ms' },
    { name: 'Unlocking, with 1,000 permits', value: median(unlocking), unit: 'ms', limit: 1000 },
  ];
}
