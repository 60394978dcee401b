// Counts the requests of a popup whose player has to wait.

import type { Page } from 'puppeteer-core';
import { sleep } from '../../../lib/base/sleep';
import { factoryOf } from '../../../lib/chain/contracts/factory';
import { configuredPort } from '../../../lib/chain/local-devnet/ports';
import { readChainTime } from '../../../lib/chain/node/chain-time';
import { confirm } from '../../../lib/deploy/contract-deployer';
import { dayOf } from '../../../lib/game/day';
import { launchExtension } from '../../browser/launch';
import { press, waitForText } from '../../browser/popup-driver';
import { rpcError, type ServiceProxy, startProxy } from '../support/proxy';
import type { Measure } from '../support/report';
import type { Rig } from './rig';

const MINUTES = 2;
const LIMIT = 15;

/** With this many players ahead who never draw, a player's turn to draw comes after the count has ended. */
const PLAYERS_AHEAD = 8;

/** Opens a new profile's popup, has `begin` bring it to a wait, and counts its requests from then on. */
async function countWhileWaiting(proxy: ServiceProxy, begin: (popup: Page) => Promise<unknown>): Promise<number> {
  const extension = await launchExtension();
  try {
    await begin(await extension.open('popup.html'));
    const before = proxy.count;
    await sleep(MINUTES * 60_000);
    return (proxy.count - before) / MINUTES;
  } finally {
    await extension.browser.close();
  }
}

/** Measures both ways in which a sponsored start can have to wait. The pool must be empty. */
export async function measureWaiting({ devnet: { chain, deployment } }: Rig): Promise<Measure[]> {
  const proxy = await startProxy(deployment, configuredPort());
  try {
    const network = { reader: chain.reader, deployment };
    const args = [dayOf(await readChainTime(network)), 1] as const;
    for (let ahead = 0; ahead < PLAYERS_AHEAD; ahead++) {
      const player = await chain.createAccount();
      await confirm(
        player,
        await player.wallet.writeContract({ ...factoryOf(network), functionName: 'joinDaily', args }),
      );
    }
    const forDraw = await countWhileWaiting(proxy, async (popup) => {
      await press(popup, 'Daily');
      await press(popup, "Play today's word");
      await waitForText(popup, 'Drawing a new word');
    });

    proxy.intercept = (request, forward) =>
      request.call?.method === 'pm_getPaymasterData' ? rpcError(request, -32000, 'The budget is spent.') : forward();
    const forSponsor = await countWhileWaiting(proxy, async (popup) => {
      await press(popup, 'New game');
      await waitForText(popup, 'The sponsor refused');
    });
    return [
      { name: "Requests a minute while another player draws the Daily's word", value: forDraw, unit: '', limit: LIMIT },
      { name: 'Requests a minute while the sponsor refuses', value: forSponsor, unit: '', limit: LIMIT },
    ];
  } finally {
    await proxy.close();
  }
}
