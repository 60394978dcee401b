import type { Page } from 'puppeteer-core';
import { generatePrivateKey } from 'viem/accounts';
import { currentData } from '../../lib/background/state/current';
import { emptyState, type State } from '../../lib/background/state/state';
import { nowInSeconds } from '../../lib/base/clock';
import { keyWallet } from '../../lib/chain/node/clients';
import type { FheNetwork } from '../../lib/fhe/host';
import { scopeOfGame } from '../../lib/permits/issue';
import { newPermit } from '../../lib/permits/records';
import { createPlayAccount } from '../../lib/wallet/account';
import type { Extension } from '../browser/launch';
import { press } from '../browser/popup-driver';
import { RATIOS } from './ratios';
import { timeOpening, withEmptyPage } from './support/opening';
import { atMostTimes, type Measure, median, timed } from './support/report';
import { PASSWORD, request, restore } from './support/requests';

const PERMITS = 1000;
const RUNS = 5;

/** Makes a state with one account, whose permits have real signatures. */
async function stateWithPermits(network: FheNetwork): Promise<State> {
  const state = emptyState();
  const privateKey = generatePrivateKey();
  currentData(state).accounts.list.push(createPlayAccount([], privateKey));
  const wallet = keyWallet(network.reader, privateKey);
  for (let number = 1; number <= PERMITS; number++) {
    const terms = { name: `Permit ${number}`, expiration: nowInSeconds() + 3600 * number, scope: scopeOfGame(network) };
    currentData(state).permits.list.push(newPermit(await network.fhe.signPermit(wallet, terms)));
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

/** The milliseconds that WebCrypto takes to derive one key by 600,000 rounds of PBKDF2, as unlocking must. */
function timeDerivation(page: Page): Promise<number> {
  return page.evaluate(async () => {
    const material = await crypto.subtle.importKey('raw', new Uint8Array(16), 'PBKDF2', false, ['deriveBits']);
    const parameters = { name: 'PBKDF2', hash: 'SHA-256', salt: new Uint8Array(16), iterations: 600_000 };
    const began = performance.now();
    await crypto.subtle.deriveBits(parameters, material, 256);
    return performance.now() - began;
  });
}

/** Lists a thousand permits, and then unlocks a vault that holds them. */
export async function measurePermits(extension: Extension, network: FheNetwork): Promise<Measure[]> {
  const state = await stateWithPermits(network);
  const options = await extension.open('options.html');
  await restore(options, state);
  await request(options, 'changePassword', { current: '', next: PASSWORD });

  const unlocking: number[] = [];
  const deriving: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    deriving.push(await timeDerivation(options));
    unlocking.push(await timeUnlock(options));
  }
  await options.close();

  const listing: number[] = [];
  const rendering: number[] = [];
  const emptyPage = await withEmptyPage(extension, 'permits.html', async (empty) => {
    for (let run = 0; run < RUNS; run++) {
      await empty.sample();
      listing.push(await timeOpening(extension, 'permits.html', '.permit'));
      await empty.sample();
      rendering.push(await timeOpening(extension, 'permits.html', `.permit:nth-child(${PERMITS})`));
    }
    return empty.baseline();
  });
  return [
    {
      name: 'Permit page: opened to the list of 1,000 on screen',
      value: median(listing),
      unit: 'ms',
      ...atMostTimes(RATIOS.permitPage, emptyPage),
    },
    { name: 'Permit page: opened to the last row rendered', value: median(rendering), unit: 'ms' },
    {
      name: 'Unlocking, with 1,000 permits',
      value: median(unlocking),
      unit: 'ms',
      ...atMostTimes(RATIOS.unlocking, { name: 'one bare PBKDF2 derivation', value: median(deriving) }),
    },
  ];
}
